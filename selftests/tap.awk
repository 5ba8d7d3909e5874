# SPDX-License-Identifier: GPL-2.0-only
#
# Judge a test's TAP output, given its exit status in "status". Print a line
# for each failure and then "PASSED FAILED".
#
# run_kselftest.sh nests a program's TAP behind "# ". Only the innermost results
# count, but the plan of every level must be met. A skipped test is a failure.

function fail(reason) {
	print reason
	failed++
}

function close_level(level) {
	if (has_plan[level] && !results[level])
		fail("a plan of " planned[level] " but no results")
	else if (results[level] && !has_plan[level])
		fail("results without a plan")
	else if (results[level] != planned[level])
		fail("a plan of " planned[level] " but " results[level] " results")
	results[level] = planned[level] = has_plan[level] = 0
}

{
	line = $0
	sub(/\r$/, "", line)
	for (depth = 0; sub(/^(# |    )/, "", line); depth++)
		;
}

line ~ /^1\.\.[0-9]+/ {
	if (substr(line, 4) + 0 == 0) {
		fail("nothing planned: " line)
	} else {
		has_plan[depth] = 1
		planned[depth] += substr(line, 4)
	}
}

line ~ /^Bail out!/ {
	fail(line)
}

line ~ /^(not )?ok( |$)/ {
	nested = results[depth + 1]
	close_level(depth + 1)
	results[depth]++
	if (line ~ /^not / || toupper(line) ~ /# *(SKIP|TODO)/) {
		# A program that fails because its tests did is no new failure.
		if (!nested || failed == failed_before[depth])
			fail(line)
	} else if (!nested) {
		passed++
	}
	failed_before[depth] = failed
}

END {
	for (depth = 8; depth >= 0; depth--)
		close_level(depth)
	if (status && !failed)
		fail("exit status " status)
	if (!passed && !failed)
		fail("no results")
	print passed + 0, failed + 0
}
