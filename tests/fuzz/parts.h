/* Inputs of several named texts, each after a line such as "--- orders.csv". */
#ifndef FUZZ_PARTS_H
#define FUZZ_PARTS_H

#include "targets.h"

#include <sjssp/sjssp.h>

/* Load them as the files of one folder, and then of another after each line "--- next". */
sjssp_status load_as_files(fuzz_input input, sjssp_instance *shop);

/* Pack them as the members of a ZIP archive, which a fuzzer could not keep valid, and load that. */
sjssp_status load_as_archive(fuzz_input input, sjssp_instance *shop);

#endif
