// SPDX-License-Identifier: GPL-2.0-only
/* Just the letters that the demo writes */

#include <string.h>

#include "font.h"

#define PER_STRIP	10

static const char characters[] = "-Labdefiklmnoprtuvx";

static const char *const strips[][FONT_HEIGHT] = {
	{
		"      #           #         #         ##    #   #      ##   ",
		"      #           #         #        #  #       #       #   ",
		"      #      ###  ####   ####  ###   #     ##   #  #    #   ",
		"      #         # #   # #   # #   # ###     #   # #     #   ",
		" ###  #      #### #   # #   # #####  #      #   ##      #   ",
		"      #     #   # #   # #   # #      #      #   # #     #   ",
		"      #####  #### ####   ####  ###   #     ###  #  #   ###  ",
		"                                                            ",
	},
	{
		"                               #                      ",
		"                               #                      ",
		"## #  ####   ###  ####  # ##  ###   #   # #   # #   # ",
		"# # # #   # #   # #   # ##  #  #    #   # #   #  # #  ",
		"# # # #   # #   # #   # #      #    #   # #   #   #   ",
		"# # # #   # #   # ####  #      #  # #   #  # #   # #  ",
		"# # # #   #  ###  #     #       ##   ####   #   #   # ",
		"                  #                                   ",
	},
};

bool font_dot(char character, int x, int y)
{
	const char *found = character ? strchr(characters, character) : NULL;
	int index;

	if (!found)
		return false;

	index = found - characters;
	return strips[index / PER_STRIP][y][index % PER_STRIP * FONT_WIDTH + x] == '#';
}
