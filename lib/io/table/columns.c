/*
 * The key, the content and the other headings of each column. See columns.h to add one.
 *
 * A new alias of a column that release 1.0 had would change how old tables are read, so further
 * headings go among the guesses.
 */
#include "io/table/columns.h"

#define MACHINE_ALIASES                                                                            \
    " machinename machineid resource workcenter workcentre workstation maschine arbeitsplatz "
#define MACHINE_GUESSES                                                                            \
    " machines machinegroup station wc workctr equipment workplace resourcegroup resourcegrp "     \
    "arbpl "
#define FIELD(name) true, SJSSP_##name

const sj_column_info sj_columns[SJ_COLUMN_COUNT] = {
    [SJ_COLUMN_JOB] = {"job", SJ_TEXTUAL,
                       " jobname jobid jobno jobnumber order orderid orderno ordernumber workorder "
                       "workorderid workorderno productionorder case caseid auftrag ",
                       " manufacturingorder mfgorder prodorder shoporder worksorder joborder mo wo "
                       "production fertigungsauftrag auftragsnummer auftragsnr aufnr "},
    [SJ_COLUMN_INDEX] = {"index", SJ_NUMERIC},
    [SJ_COLUMN_STEP] = {"step", SJ_NUMERIC,
                        " stepno stepnumber seq sequence opno opseq operationno operationnumber "
                        "operationsequence ",
                        " operationseq opsequence opnum opnr opnumber opernum oprseq operseq "
                        "routingstep routingsequence processstep steporder sortorder position pos "
                        "schritt reihenfolge vorgangsnummer vorgangsnr vornr "
                        " oper stage taskno activityno avo folge "},
    [SJ_COLUMN_OPERATION] = {"operation", SJ_TEXTUAL, " operationname op activity vorgang ",
                             " operationdescription process task "},
    [SJ_COLUMN_MACHINE] = {"machine", SJ_TEXTUAL, MACHINE_ALIASES, MACHINE_GUESSES},
    [SJ_COLUMN_UNIT] = {"unit", SJ_NUMERIC},
    [SJ_COLUMN_MACHINE_COUNT] = {"machine_count", SJ_NUMERIC},
    [SJ_COLUMN_DURATION] = {"duration", SJ_LENGTH, " processingtime span hours minutes dauer ",
                            " time operationtime processtime proctime machinetime worktime work "
                            "hrs mins seconds mean zeit bearbeitungszeit vorgabezeit "
                            " stdhours standardhours plannedhours "},
    [SJ_COLUMN_SD] = {"sd", SJ_LENGTH, " stdev stddev standarddeviation "},
    [SJ_COLUMN_MIN] = {"min", SJ_LENGTH},
    [SJ_COLUMN_MAX] = {"max", SJ_LENGTH},
    [SJ_COLUMN_SETUP] = {"setup", SJ_LENGTH, " setuptime rüstzeit ", " ruestzeit "},
    [SJ_COLUMN_QUANTITY] =
        {"quantity", SJ_NUMERIC, " qty orderqty orderquantity workorderqty menge ",
         " pieces pcs lotsize plannedqty plannedquantity productqty "
         "qtyordered quantityordered quantitytoproduce stück stückzahl losgröße "},
    [SJ_COLUMN_RUN] = {"run", SJ_LENGTH, " runtime timeperpiece cycletime stückzeit ",
                       " cycle piecetime unittime stueckzeit "},
    [SJ_COLUMN_FAMILY] = {"family", SJ_TEXTUAL, " setupfamily ", " setupgroup setupclass "},
    [SJ_COLUMN_LAG] = {"lag", SJ_LENGTH, "", " movetime transporttime waitafter ",
                       FIELD(OPERATION_LAG)},
    [SJ_COLUMN_RELEASE] = {"release", SJ_MOMENT, " releasedate releasetime ",
                           " earlieststart notbefore available availablefrom materialarrives "
                           "materialavailable materialdate ",
                           FIELD(JOB_RELEASE)},
    [SJ_COLUMN_DUE] = {"due", SJ_DEADLINE, " duedate duetime deadline termin liefertermin ",
                       " deliverydate requireddate promiseddate promisedate needby needdate "
                       "datedeadline shipdate ",
                       FIELD(JOB_DUE)},
    [SJ_COLUMN_WEIGHT] = {"weight", SJ_NUMERIC, "", "", FIELD(JOB_WEIGHT)},
    [SJ_COLUMN_PROBABILITY] = {"probability", SJ_NUMERIC, "", "", FIELD(JOB_PROBABILITY)},
    [SJ_COLUMN_AFTER] = {"after", SJ_TEXTUAL, "",
                         " components predecessors dependson subassemblies "},
    [SJ_COLUMN_TIME_ORIGIN] = {"time_origin", SJ_MOMENT},
    [SJ_COLUMN_TIME_ZONE] = {"shop_time_zone", SJ_TEXTUAL},
    [SJ_COLUMN_PART] = {"part", SJ_TEXTUAL,
                        " partno partnumber item itemno product article routing artikel ",
                        " material sku teil "},
    [SJ_COLUMN_BASE_QUANTITY] = {"base_quantity", SJ_NUMERIC,
                                 " baseqty basismenge per perqty timebasis "},
    [SJ_COLUMN_TOTAL] = {"total", SJ_LENGTH, " totaltime totalduration gesamtzeit ", " sum "},
    [SJ_COLUMN_JOB_FACTOR] = {"duration_factor", SJ_NUMERIC, "", "", FIELD(JOB_DURATION_FACTOR)},
    [SJ_COLUMN_EARLINESS_WEIGHT] = {"earliness_weight", SJ_NUMERIC, "", "",
                                    FIELD(JOB_EARLINESS_WEIGHT)},
    [SJ_COLUMN_DESIRED_START] = {"desired_start", SJ_MOMENT, "", "", FIELD(JOB_DESIRED_START)},
    [SJ_COLUMN_PROTECTION_ALPHA] = {"protection_alpha", SJ_NUMERIC, "", "",
                                    FIELD(JOB_PROTECTION_ALPHA)},
    [SJ_COLUMN_PROTECTION_BETA] = {"protection_beta", SJ_NUMERIC, "", "",
                                   FIELD(JOB_PROTECTION_BETA)},
    [SJ_COLUMN_STEP_RELEASE] = {"step_release", SJ_MOMENT, " operationrelease ", "",
                                FIELD(OPERATION_RELEASE)},
    [SJ_COLUMN_STEP_PROBABILITY] = {"step_probability", SJ_NUMERIC, " reworkprobability ",
                                    " reworkrate ", FIELD(OPERATION_PROBABILITY)},
    [SJ_COLUMN_TRANSFER] = {"transfer", SJ_NUMERIC, "", "", FIELD(OPERATION_TRANSFER)},
    [SJ_COLUMN_UNBROKEN] = {"unbroken", SJ_NUMERIC, "",
                            " nosplit nobreak nointerruption uninterruptible ",
                            FIELD(OPERATION_UNBROKEN)},
    [SJ_COLUMN_PINNED] = {"pinned", SJ_MOMENT, "", " pinnedstart fixedstart ",
                          FIELD(OPERATION_PINNED)},
    [SJ_COLUMN_SIZE] = {"size", SJ_NUMERIC, "", "", FIELD(OPERATION_SIZE)},
    [SJ_COLUMN_NEEDS] = {"needs", SJ_TEXTUAL, "", " need skill requires requiredskill "},

    [SJ_COLUMN_DAY] = {"date", SJ_MOMENT, " day dates datum tag "},
    [SJ_COLUMN_START] = {"start", SJ_MOMENT,
                         " started starttime startdate starttimestamp actualstart actualstartdate "
                         "actualstarttime begin ",
                         " from firstday von "},
    [SJ_COLUMN_END] = {"end", SJ_MOMENT,
                       " ended endtime enddate endtimestamp completetimestamp actualend "
                       "actualenddate actualendtime actualfinish finish finished ",
                       " to until lastday bis "},
    [SJ_COLUMN_STATE] = {"state", SJ_TEXTUAL, " status "},
    [SJ_COLUMN_WORKING] = {"working", SJ_TEXTUAL,
                           " workingday workday open hours workinghours capacity arbeitstag "},
    [SJ_COLUMN_NOW] = {"now", SJ_MOMENT},
    [SJ_COLUMN_JOB_CANCELLED] = {"job_cancelled", SJ_TEXTUAL},
    [SJ_COLUMN_MODE_INDEX] = {"mode_index", SJ_NUMERIC},
    [SJ_COLUMN_DONE] =
        {"done", SJ_NUMERIC,
         " qtydone quantitydone piecesdone doneqty qtycompleted quantitycompleted "
         "completedqty qtygood goodqty goodpieces qtyproduced confirmedqty yield gutmenge "},
    [SJ_COLUMN_SCRAP] = {"scrap", SJ_NUMERIC,
                         " qtyscrap scrapqty qtyscrapped qtyrejected rejectedqty ausschuss "},
    [SJ_COLUMN_REMAINING] = {"remaining", SJ_LENGTH,
                             " remainingtime timeremaining timeleft remainingwork restzeit "},
    [SJ_COLUMN_NOT_BEFORE] = {"not_before", SJ_MOMENT},
    [SJ_COLUMN_BOOKED_START] = {"booked_start", SJ_MOMENT},
    [SJ_COLUMN_BOOKED_END] = {"booked_end", SJ_MOMENT},
    [SJ_COLUMN_BOOKED_ON] = {"booked_on", SJ_TEXTUAL},
    [SJ_COLUMN_BOOKED_DONE] = {"booked_done", SJ_NUMERIC},
    [SJ_COLUMN_BOOKED_REMAINING] = {"booked_remaining", SJ_LENGTH},
    [SJ_COLUMN_UNPLANNED] = {"unplanned", SJ_TEXTUAL},
    [SJ_COLUMN_REWORK] = {"rework", SJ_TEXTUAL, " isrework nacharbeit "},

    [SJ_COLUMN_CENTRE] = {"machine", SJ_TEXTUAL, MACHINE_ALIASES,
                          " name station wc workctr equipment workplace machinegroup "},
    [SJ_COLUMN_PERSON] = {"person", SJ_TEXTUAL,
                          " operator worker employee tool fixture mitarbeiter ", " name resource "},
    [SJ_COLUMN_CENTRE_COUNT] =
        {"count", SJ_NUMERIC, " machines machinecount numberofmachines noofmachines units anzahl ",
         " quantity qty ", FIELD(MACHINE_COUNT)},
    [SJ_COLUMN_PERSON_COUNT] = {"count", SJ_NUMERIC, " headcount units anzahl ", " quantity qty ",
                                FIELD(RESOURCE_COUNT)},
    [SJ_COLUMN_HOURS] = {"shifts", SJ_TEXTUAL, " shift schicht ",
                         " hours workinghours calendar shiftpattern shiftmodel "},
    [SJ_COLUMN_HOLIDAYS] = {"holidays", SJ_TEXTUAL},
    [SJ_COLUMN_ATTENDED] = {"attended", SJ_LENGTH, " attendedtime attendedfor ", " operatortime "},
    [SJ_COLUMN_BATCH] = {"batch", SJ_NUMERIC, " ordersperload jobsperload loadsize ", "",
                         FIELD(MACHINE_BATCH)},
    [SJ_COLUMN_MTBF] = {"mtbf", SJ_LENGTH, " meantimebetweenfailures breakdowninterval ", "",
                        FIELD(MACHINE_BREAKDOWN_INTERVAL)},
    [SJ_COLUMN_MTTR] = {"mttr", SJ_LENGTH, " meantimetorepair repair repairtime ", "",
                        FIELD(MACHINE_REPAIR)},
    [SJ_COLUMN_PROTECTION_LAMBDA] = {"protection_lambda", SJ_NUMERIC, "", "",
                                     FIELD(MACHINE_PROTECTION_LAMBDA)},
    [SJ_COLUMN_PROTECTION_GAMMA] = {"protection_gamma", SJ_NUMERIC, "", "",
                                    FIELD(MACHINE_PROTECTION_GAMMA)},
    [SJ_COLUMN_CENTRE_FACTOR] = {"duration_factor", SJ_NUMERIC, "", "",
                                 FIELD(MACHINE_DURATION_FACTOR)},
    [SJ_COLUMN_SKILLS] = {"skills", SJ_TEXTUAL, " skill qualifications qualification ",
                          " machines workcentres workcenters canrun qualifiedfor "},
    [SJ_COLUMN_ABSENT] = {"absent", SJ_TEXTUAL, " absence absences ", " leave vacation daysoff "},

    [SJ_COLUMN_FROM_FAMILY] = {"from", SJ_TEXTUAL, " fromfamily von ",
                               " fromto previous before frommaterial "},
    [SJ_COLUMN_TO_FAMILY] = {"to", SJ_TEXTUAL, " tofamily nach ", " tofrom next after tomaterial "},
    [SJ_COLUMN_CHANGEOVER] = {"time", SJ_LENGTH,
                              " setup setuptime changeover changeovertime duration minutes hours "
                              "rüstzeit dauer "},
    [SJ_COLUMN_SHIFT] = {"shift", SJ_TEXTUAL, " shiftname schicht ", " name "},
    [SJ_COLUMN_WEEKDAYS] = {"days", SJ_TEXTUAL, " day weekday weekdays tage "},
    [SJ_COLUMN_OPENS] = {"from", SJ_TEXTUAL, " start starts starttime begin von "},
    [SJ_COLUMN_CLOSES] = {"to", SJ_TEXTUAL, " end ends endtime until finish bis "},
    [SJ_COLUMN_BREAK_START] = {"break_start", SJ_TEXTUAL, " breakfrom lunchstart pausevon "},
    [SJ_COLUMN_BREAK_END] = {"break_end", SJ_TEXTUAL, " breakto lunchend pausebis "},
};
