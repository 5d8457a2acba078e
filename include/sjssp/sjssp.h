/**
 * @file
 * libsjssp schedules job shops whose times are uncertain. This header includes all the others;
 * common.h states the rules that hold for every function.
 */
#ifndef SJSSP_SJSSP_H
#define SJSSP_SJSSP_H

#include <sjssp/advice.h>
#include <sjssp/calendar.h>
#include <sjssp/callbacks.h>
#include <sjssp/common.h>
#include <sjssp/config.h>
#include <sjssp/evaluator.h>
#include <sjssp/fit.h>
#include <sjssp/instance.h>
#include <sjssp/io.h>
#include <sjssp/objective.h>
#include <sjssp/policy.h>
#include <sjssp/replan.h>
#include <sjssp/resources.h>
#include <sjssp/result.h>
#include <sjssp/schedule.h>
#include <sjssp/solve.h>

#endif
