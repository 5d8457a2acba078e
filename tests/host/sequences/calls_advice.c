/* The calls of advice.h. */
#include "host/sequences/arguments.h"

#define PLAN given(SCHEDULE)
#define REPLY given(ANSWER)
#define TABLE TEXT_OF("", "jobs", "shares", "quotes", "affected", "lists", "operations", "remedies")
#define COLUMN TEXT_OF("job", "time", "on_time", "value", "machine", "part")

CALL(quote, PLAN, finished_shop(), share(), small_config(), fresh(ANSWER), NULL)
CALL(explain, PLAN, roll(2) ? -1 : whole(2), optional(OBJECTIVE), small_config(), fresh(ANSWER))
CALL(compare, PLAN, finished_shop(), roll(2) ? optional(SCHEDULE) : NULL, optional(OBJECTIVE),
     small_config(), fresh(ANSWER), NULL)
CALL(list, PLAN, roll(2) ? NAN : length(), small_config(), fresh(ANSWER))
CALL(review, PLAN, given(INSTANCE), small_config(), fresh(ANSWER))
CALL(resistance, PLAN, slip() ? -1 : 2, optional(OBJECTIVE), small_config(), fresh(ANSWER))
CALL(trade_off, finished_shop(), given(OBJECTIVE), given(OBJECTIVE), slip() ? 1 : 3, small_config(),
     fresh(ANSWER))
CALL(answer_schedule, REPLY, whole(1), fresh(SCHEDULE))
DO(answer_free, leaving(ANSWER))
GET(answer_row_count, REPLY, TABLE)
GET(answer_number, REPLY, TABLE, whole(3), COLUMN)
GET(answer_text, REPLY, TABLE, whole(3), COLUMN)
GET(answer_parent, REPLY, TABLE, whole(3))
GET(answer_note, REPLY, whole(2))
