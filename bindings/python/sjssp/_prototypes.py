"""The C headers, as ctypes sees them. A test holds the two in step."""

import ctypes
from enum import IntEnum
from typing import Any

INT, LONG, SEED, SIZE = ctypes.c_int32, ctypes.c_int64, ctypes.c_uint64, ctypes.c_size_t
REAL, TEXT, PTR = ctypes.c_double, ctypes.c_char_p, ctypes.c_void_p


class STATUS(ctypes.c_int32):
    """The result of a function that also takes an sjssp_error, after the parameters listed."""


# The result, and then the parameters.
FUNCTIONS: dict[str, tuple[Any, ...]] = {
    # advice.h
    "quote": (STATUS, PTR, PTR, REAL, PTR, PTR, PTR),
    "explain": (STATUS, PTR, INT, PTR, PTR, PTR),
    "compare": (STATUS, PTR, PTR, PTR, PTR, PTR, PTR, PTR),
    "list": (STATUS, PTR, REAL, PTR, PTR),
    "review": (STATUS, PTR, PTR, PTR, PTR),
    "resistance": (STATUS, PTR, INT, PTR, PTR, PTR),
    "trade_off": (STATUS, PTR, PTR, PTR, INT, PTR, PTR),
    "answer_free": (None, PTR),
    "answer_row_count": (INT, PTR, TEXT),
    "answer_number": (REAL, PTR, TEXT, INT, TEXT),
    "answer_text": (TEXT, PTR, TEXT, INT, TEXT),
    "answer_parent": (INT, PTR, TEXT, INT),
    "answer_schedule": (STATUS, PTR, INT, PTR),
    "answer_note": (TEXT, PTR, INT),
    # calendar.h
    "instance_set_time_unit": (STATUS, PTR, TEXT),
    "instance_set_origin": (STATUS, PTR, TEXT),
    "instance_set_time_zone": (STATUS, PTR, TEXT),
    "instance_set_shifts": (STATUS, PTR, INT, TEXT),
    "instance_set_holidays": (STATUS, PTR, INT, TEXT),
    "instance_set_resource_shifts": (STATUS, PTR, INT, TEXT),
    "instance_set_resource_holidays": (STATUS, PTR, INT, TEXT),
    "instance_add_overtime": (STATUS, PTR, INT, INT, REAL, REAL),
    "instance_add_unit_downtime": (STATUS, PTR, INT, INT, INT, REAL, REAL),
    "instance_resource_shifts": (TEXT, PTR, INT),
    "instance_resource_holidays": (TEXT, PTR, INT),
    "instance_overtime": (INT, PTR, INT, PTR, PTR, PTR),
    "instance_unit_downtime": (INT, PTR, INT, PTR, PTR, PTR, PTR),
    "instance_time_unit": (TEXT, PTR),
    "instance_origin": (TEXT, PTR),
    "instance_time_zone": (TEXT, PTR),
    "instance_shifts": (TEXT, PTR, INT),
    "instance_holidays": (TEXT, PTR, INT),
    "instance_next_break": (REAL, PTR, INT, REAL, PTR),
    "instance_parse_time": (STATUS, PTR, TEXT, INT, PTR),
    "instance_format_time": (STATUS, PTR, REAL, PTR),
    # callbacks.h
    "objective_new_custom": (STATUS, TEXT, PTR, PTR, PTR),
    # common.h
    "version": (TEXT,),
    "core_count": (INT,),
    "status_name": (TEXT, INT),
    # config.h
    "config_new": (STATUS, PTR),
    "config_copy": (STATUS, PTR, PTR),
    "config_free": (None, PTR),
    "config_set": (STATUS, PTR, TEXT, TEXT),
    "config_set_number": (STATUS, PTR, TEXT, REAL),
    "config_number": (REAL, PTR, TEXT),
    "config_choice": (TEXT, PTR, TEXT),
    "config_option": (PTR, INT),
    "config_set_start": (STATUS, PTR, PTR),
    "config_add_start": (STATUS, PTR, PTR),
    "progress_schedule": (STATUS, PTR, PTR),
    "config_set_progress": (STATUS, PTR, PTR, PTR),
    "canceller_new": (STATUS, PTR),
    "canceller_free": (None, PTR),
    "canceller_cancel": (None, PTR),
    "canceller_reset": (None, PTR),
    "canceller_is_raised": (INT, PTR),
    "config_set_canceller": (STATUS, PTR, PTR),
    # evaluator.h
    "evaluator_new": (STATUS, PTR, PTR, PTR, PTR),
    "evaluator_free": (None, PTR),
    "evaluator_reseed": (STATUS, PTR, SEED),
    "evaluator_scenarios": (LONG, PTR),
    "evaluator_probabilities": (PTR, PTR),
    "evaluator_draws": (STATUS, PTR, INT, INT, PTR, LONG),
    "evaluator_costs": (STATUS, PTR, PTR, PTR, PTR, INT, PTR, LONG),
    "evaluator_score": (STATUS, PTR, PTR, PTR, PTR, INT, PTR, PTR),
    "evaluator_score_batch": (STATUS, PTR, PTR, PTR, PTR, INT, INT, PTR, PTR),
    "evaluator_schedule": (STATUS, PTR, PTR, PTR, PTR, INT, PTR),
    # fit.h
    "durations_fit": (STATUS, PTR, TEXT, PTR),
    "durations_free": (None, PTR),
    "durations_entry": (PTR, PTR, INT),
    "durations_factor_sd": (REAL, PTR),
    "durations_breakdowns": (TEXT, PTR, INT, PTR, PTR, PTR, PTR),
    "durations_note": (TEXT, PTR, INT),
    "durations_time_unit": (TEXT, PTR),
    "instance_apply_durations": (STATUS, PTR, PTR),
    # instance.h
    "instance_new": (STATUS, TEXT, PTR),
    "instance_copy": (STATUS, PTR, PTR),
    "instance_with_noise": (STATUS, PTR, TEXT, PTR),
    "instance_generate_taillard": (STATUS, INT, INT, INT, INT, PTR),
    "instance_finish": (STATUS, PTR),
    "instance_free": (None, PTR),
    "instance_is_finished": (INT, PTR),
    "instance_add_job": (STATUS, PTR, TEXT, PTR),
    "instance_add_operation": (STATUS, PTR, INT, TEXT, REAL, PTR),
    "instance_add_mode": (STATUS, PTR, INT, TEXT, REAL, PTR),
    "instance_add_machine": (STATUS, PTR, TEXT, PTR),
    "instance_add_variable": (STATUS, PTR, TEXT, PTR),
    "instance_add_after": (STATUS, PTR, INT, INT),
    "instance_add_downtime": (STATUS, PTR, INT, REAL, REAL),
    "instance_remove_job": (STATUS, PTR, INT),
    "instance_remove_operation": (STATUS, PTR, INT),
    "instance_set_setup": (STATUS, PTR, INT, TEXT, TEXT, REAL),
    "instance_set_family": (STATUS, PTR, INT, TEXT),
    "instance_set_operation_name": (STATUS, PTR, INT, TEXT),
    "instance_set_attribute": (STATUS, PTR, INT, TEXT, TEXT),
    "instance_set_number": (STATUS, PTR, INT, INT, REAL),
    "instance_set_distribution": (STATUS, PTR, INT, INT, TEXT, PTR, INT),
    "instance_set_deviation": (STATUS, PTR, INT, INT, REAL),
    "instance_set_variable": (STATUS, PTR, INT, INT, INT),
    "instance_name": (TEXT, PTR),
    "instance_job_count": (INT, PTR),
    "instance_machine_count": (INT, PTR),
    "instance_operation_count": (INT, PTR),
    "instance_variable_count": (INT, PTR),
    "instance_job_name": (TEXT, PTR, INT),
    "instance_machine_name": (TEXT, PTR, INT),
    "instance_variable_name": (TEXT, PTR, INT),
    "instance_attribute_name": (TEXT, PTR, INT),
    "instance_attribute": (TEXT, PTR, INT, TEXT),
    "instance_operation_name": (TEXT, PTR, INT),
    "instance_operation_family": (TEXT, PTR, INT),
    "instance_find_job": (INT, PTR, TEXT),
    "instance_find_machine": (INT, PTR, TEXT),
    "instance_find_variable": (INT, PTR, TEXT),
    "instance_job_length": (INT, PTR, INT),
    "instance_job_operation": (INT, PTR, INT, INT),
    "instance_find_step": (INT, PTR, INT, REAL),
    "instance_operation_job": (INT, PTR, INT),
    "instance_operation_index": (INT, PTR, INT),
    "instance_operation_mode_count": (INT, PTR, INT),
    "instance_operation_mode": (INT, PTR, INT, INT),
    "instance_mode_machine": (INT, PTR, INT),
    "instance_mean": (REAL, PTR, INT, INT),
    "instance_sd": (REAL, PTR, INT, INT),
    "instance_distribution": (TEXT, PTR, INT, INT, PTR, PTR),
    "instance_deviation": (REAL, PTR, INT, INT),
    "instance_variable": (INT, PTR, INT, INT),
    "instance_after": (INT, PTR, INT, PTR),
    "instance_downtime": (INT, PTR, INT, PTR, PTR),
    "instance_setup": (INT, PTR, INT, PTR, PTR, PTR),
    "instance_note": (TEXT, PTR, INT),
    # io.h
    "instance_read_file": (STATUS, TEXT, TEXT, PTR),
    "instance_read_memory": (STATUS, PTR, SIZE, TEXT, PTR),
    "instance_load_file": (STATUS, PTR, TEXT, TEXT),
    "instance_load_memory": (STATUS, PTR, PTR, SIZE, TEXT),
    "instance_load_progress_file": (STATUS, PTR, PTR, TEXT, TEXT),
    "instance_load_progress_memory": (STATUS, PTR, PTR, PTR, SIZE, TEXT),
    "schedule_read_file": (STATUS, PTR, TEXT, TEXT, PTR),
    "schedule_read_memory": (STATUS, PTR, PTR, SIZE, TEXT, PTR),
    "result_read_file": (STATUS, TEXT, TEXT, PTR),
    "result_read_memory": (STATUS, PTR, SIZE, TEXT, PTR),
    "policy_read_file": (STATUS, TEXT, TEXT, PTR),
    "policy_read_memory": (STATUS, PTR, SIZE, TEXT, PTR),
    "durations_read_file": (STATUS, TEXT, TEXT, PTR),
    "durations_read_memory": (STATUS, PTR, SIZE, TEXT, PTR),
    "instance_write_file": (STATUS, PTR, TEXT, TEXT),
    "instance_write_memory": (STATUS, PTR, TEXT, PTR, PTR),
    "schedule_write_file": (STATUS, PTR, TEXT, TEXT),
    "schedule_write_memory": (STATUS, PTR, TEXT, PTR, PTR),
    "result_write_file": (STATUS, PTR, TEXT, TEXT),
    "result_write_memory": (STATUS, PTR, TEXT, PTR, PTR),
    "policy_write_file": (STATUS, PTR, TEXT, TEXT),
    "policy_write_memory": (STATUS, PTR, TEXT, PTR, PTR),
    "answer_write_file": (STATUS, PTR, TEXT, TEXT),
    "answer_write_memory": (STATUS, PTR, TEXT, PTR, PTR),
    "durations_write_file": (STATUS, PTR, TEXT, TEXT),
    "durations_write_memory": (STATUS, PTR, TEXT, PTR, PTR),
    "template_write_file": (STATUS, TEXT, TEXT),
    "template_write_memory": (STATUS, TEXT, PTR, PTR),
    "text_free": (None, PTR),
    # objective.h
    "objective_new": (STATUS, TEXT, PTR),
    "objective_new_sum": (STATUS, PTR, PTR, INT, PTR),
    "objective_copy": (STATUS, PTR, PTR),
    "objective_set_measure": (STATUS, PTR, PTR),
    "objective_free": (None, PTR),
    "objective_set": (STATUS, PTR, TEXT, TEXT),
    "objective_set_number": (STATUS, PTR, TEXT, REAL),
    "objective_number": (REAL, PTR, TEXT),
    "objective_choice": (TEXT, PTR, TEXT),
    "objective_spec": (TEXT, PTR),
    "objective_maximises": (INT, PTR),
    "objective_simulates": (INT, PTR),
    "objective_builtin": (TEXT, INT),
    "objective_help": (TEXT, TEXT),
    "objective_option": (PTR, TEXT, INT),
    # policy.h
    "policy_solve": (STATUS, PTR, PTR, PTR, PTR),
    "policy_solve_again": (STATUS, PTR, REAL, PTR, PTR, PTR),
    "policy_evaluate": (STATUS, PTR, PTR, PTR, PTR),
    "policy_free": (None, PTR),
    "policy_instance": (PTR, PTR),
    "policy_next": (STATUS, PTR, REAL, PTR, PTR, PTR, PTR),
    "policy_next_on": (STATUS, PTR, REAL, INT, PTR, PTR, PTR),
    "policy_next_action": (STATUS, PTR, REAL, INT, PTR),
    "policy_report_action": (STATUS, PTR, REAL, PTR),
    "policy_report_event": (STATUS, PTR, REAL, INT, INT),
    "policy_operation_state": (INT, PTR, INT),
    "policy_from_schedule": (STATUS, PTR, PTR),
    "policy_report_setup": (STATUS, PTR, REAL, INT, INT, INT),
    "action_name": (TEXT, INT),
    "policy_report_arrival": (STATUS, PTR, REAL, INT),
    "policy_report_cancellation": (STATUS, PTR, REAL, INT),
    "policy_report_start": (STATUS, PTR, REAL, INT, INT, INT),
    "policy_report_completion": (STATUS, PTR, REAL, INT),
    "policy_report_work": (STATUS, PTR, REAL, REAL, INT, INT),
    "policy_retract_reports": (STATUS, PTR, INT),
    "policy_now": (REAL, PTR),
    "policy_job_arrival": (REAL, PTR, INT),
    "policy_job_cancellation": (REAL, PTR, INT),
    "policy_operation_machine": (INT, PTR, INT),
    "policy_operation_unit": (INT, PTR, INT),
    "policy_operation_start": (REAL, PTR, INT),
    "policy_operation_end": (REAL, PTR, INT),
    "policy_objective": (TEXT, PTR),
    "policy_expected_cost": (REAL, PTR),
    "policy_standard_error": (REAL, PTR),
    "policy_cost_low": (REAL, PTR),
    "policy_cost_high": (REAL, PTR),
    "policy_scenarios": (LONG, PTR),
    "policy_is_exact": (INT, PTR),
    "policy_bound": (REAL, PTR),
    "policy_is_rounded": (INT, PTR),
    "policy_dual_bound": (REAL, PTR),
    "policy_gap": (REAL, PTR),
    "policy_mean_method_cost": (REAL, PTR),
    "policy_mean_method_standard_error": (REAL, PTR),
    "policy_gain_standard_error": (REAL, PTR),
    "policy_job_on_time": (REAL, PTR, INT),
    "policy_horizon_start": (REAL, PTR),
    "policy_period": (REAL, PTR),
    "policy_horizon": (REAL, PTR),
    "policy_price": (REAL, PTR, INT, REAL),
    "policy_total_price": (REAL, PTR, INT),
    "policy_stop_reason": (INT, PTR),
    "policy_iterations": (LONG, PTR),
    "policy_elapsed": (REAL, PTR),
    # replan.h
    "instance_set_now": (STATUS, PTR, REAL),
    "instance_report_start": (STATUS, PTR, REAL, INT, INT, INT),
    "instance_report_booking": (STATUS, PTR, REAL, REAL, INT, INT, INT),
    "instance_report_done": (STATUS, PTR, REAL, INT, REAL),
    "instance_report_remaining": (STATUS, PTR, REAL, INT, REAL),
    "instance_report_downtime": (STATUS, PTR, INT, INT, INT, REAL, REAL),
    "instance_report_mode": (STATUS, PTR, INT),
    "instance_report_skip": (STATUS, PTR, INT),
    "instance_report_completion": (STATUS, PTR, REAL, INT),
    "instance_cancel_job": (STATUS, PTR, INT),
    "instance_retract_operation": (STATUS, PTR, INT),
    "instance_retract_reports": (STATUS, PTR, INT),
    "instance_copy_progress": (STATUS, PTR, PTR),
    "instance_now": (REAL, PTR),
    "instance_operation_state": (INT, PTR, INT),
    "instance_operation_machine": (INT, PTR, INT),
    "instance_operation_unit": (INT, PTR, INT),
    "instance_operation_start": (REAL, PTR, INT),
    "instance_operation_end": (REAL, PTR, INT),
    "instance_booking": (INT, PTR, INT, INT, PTR, PTR, PTR, PTR),
    "instance_job_is_cancelled": (INT, PTR, INT),
    "state_name": (TEXT, INT),
    "replan": (STATUS, PTR, PTR, PTR, PTR, PTR),
    "change_name": (TEXT, INT),
    "result_change": (INT, PTR, INT),
    # resources.h
    "instance_add_resource": (STATUS, PTR, TEXT, PTR),
    "instance_add_skill": (STATUS, PTR, INT, TEXT),
    "instance_add_need": (STATUS, PTR, INT, INT, TEXT, REAL),
    "instance_resource_count": (INT, PTR),
    "instance_resource_name": (TEXT, PTR, INT),
    "instance_find_resource": (INT, PTR, TEXT),
    "instance_skill": (INT, PTR, INT, PTR),
    "instance_need": (TEXT, PTR, INT, INT, INT, PTR),
    # result.h
    "stop_reason_name": (TEXT, INT),
    "result_free": (None, PTR),
    "result_schedule": (STATUS, PTR, PTR),
    "result_value": (REAL, PTR),
    "result_standard_error": (REAL, PTR),
    "result_bound": (REAL, PTR),
    "result_optimality": (INT, PTR),
    "result_mean_plan_value": (REAL, PTR),
    "result_kernel": (TEXT, PTR),
    "result_method_count": (INT, PTR),
    "result_method_name": (TEXT, PTR, INT),
    "result_method_seconds": (REAL, PTR, INT),
    "result_rule_value": (REAL, PTR),
    "result_mean_plan": (STATUS, PTR, PTR),
    "result_stop_reason": (INT, PTR),
    "result_iterations": (LONG, PTR),
    "result_elapsed": (REAL, PTR),
    "result_scenarios": (LONG, PTR),
    "result_is_exact": (INT, PTR),
    "result_makespan_mean": (REAL, PTR),
    "result_makespan_standard_error": (REAL, PTR),
    "result_makespan_sd": (REAL, PTR),
    "result_makespan_quantile": (REAL, PTR, REAL),
    "result_makespan_probability": (REAL, PTR, REAL),
    "result_makespans": (PTR, PTR, PTR),
    "result_costs": (PTR, PTR),
    "result_mean_cost": (REAL, PTR),
    "result_draws": (STATUS, PTR, INT, INT, PTR, LONG),
    "result_job_quantile": (REAL, PTR, INT, REAL),
    "result_job_mean": (REAL, PTR, INT),
    "result_job_on_time": (REAL, PTR, INT),
    "result_criticality": (REAL, PTR, INT),
    "result_objective_criticality": (REAL, PTR, INT),
    "result_note": (TEXT, PTR, INT),
    "result_operation_quantiles": (STATUS, PTR, REAL, PTR, PTR, INT),
    "result_simulated_probability": (REAL, PTR),
    "result_postponement_probability": (REAL, PTR, INT),
    "result_mean_postponements": (REAL, PTR),
    # schedule.h
    "optimality_name": (TEXT, INT),
    "schedule_new": (STATUS, PTR, PTR, PTR, PTR, INT, PTR),
    "schedule_from_starts": (STATUS, PTR, PTR, PTR, PTR, INT, PTR),
    "schedule_with_starts": (STATUS, PTR, PTR, INT, PTR),
    "schedule_with_resources": (STATUS, PTR, PTR, PTR, PTR, INT, PTR),
    "schedule_free": (None, PTR),
    "schedule_instance": (PTR, PTR),
    "schedule_operation": (INT, PTR, INT),
    "schedule_machine": (INT, PTR, INT),
    "schedule_unit": (INT, PTR, INT),
    "schedule_mode": (INT, PTR, INT),
    "schedule_resource": (INT, PTR, INT, INT, PTR),
    "schedule_hold": (INT, PTR, INT, INT, PTR, PTR, PTR, PTR),
    "schedule_start": (REAL, PTR, INT),
    "schedule_end": (REAL, PTR, INT),
    "schedule_not_before": (REAL, PTR, INT),
    "schedule_arrays": (STATUS, PTR, PTR, PTR, PTR, PTR, PTR, INT),
    "schedule_makespan": (REAL, PTR),
    "schedule_setups": (STATUS, PTR, PTR, PTR, INT),
    "schedule_execution": (TEXT, PTR),
    "schedule_objective": (TEXT, PTR),
    "schedule_value": (REAL, PTR),
    "schedule_standard_error": (REAL, PTR),
    "schedule_bound": (REAL, PTR),
    "schedule_optimality": (INT, PTR),
    # solve.h
    "solve": (STATUS, PTR, PTR, PTR, PTR),
    "plan": (STATUS, PTR, PTR, PTR, PTR),
    "evaluate": (STATUS, PTR, PTR, PTR, PTR, PTR),
}


class Constant(IntEnum):
    """Each is SJSSP_ and its name in C."""

    ERROR_ARGUMENT = 1
    ERROR_INPUT = 2
    ERROR_IO = 3
    ERROR_MEMORY = 4
    ERROR_UNSUPPORTED = 5
    ERROR_CALLBACK = 6
    OPERATION_DURATION = 0
    OPERATION_LAG = 1
    OPERATION_PENALTY = 2
    MODE_DURATION = 3
    JOB_RELEASE = 4
    JOB_DUE = 5
    JOB_WEIGHT = 6
    JOB_PROBABILITY = 7
    JOB_EARLINESS_WEIGHT = 8
    JOB_DESIRED_START = 9
    MACHINE_COUNT = 10
    VARIABLE_VALUE = 11
    OPERATION_STEP = 12
    OPERATION_QUANTITY = 13
    OPERATION_RELEASE = 14
    OPERATION_PROBABILITY = 15
    OPERATION_TRANSFER = 16
    OPERATION_UNBROKEN = 17
    OPERATION_PINNED = 18
    OPERATION_SIZE = 19
    JOB_DURATION_FACTOR = 20
    MACHINE_DURATION_FACTOR = 21
    MACHINE_BATCH = 22
    MACHINE_BREAKDOWN_INTERVAL = 23
    MACHINE_REPAIR = 24
    RESOURCE_COUNT = 25
    JOB_PROTECTION_ALPHA = 26
    JOB_PROTECTION_BETA = 27
    MACHINE_PROTECTION_LAMBDA = 28
    MACHINE_PROTECTION_GAMMA = 29
    PROBABILITY_SAME = -1
    OWNER_OPERATION = 1
    OWNER_MODE = 2
    OWNER_MACHINE = 3
    OWNER_RESOURCE = 4
    ALL_UNITS = -1
    MOST_NEEDS = 8
    MOST_TERMS = 8
    MOST_STARTS = 32
    EVENT_RELEASE = 0
    EVENT_SKIP = 1
    EVENT_TRANSFER = 2
    EVENT_STARVED = 3
    ACTION_START = 1
    ACTION_SET_UP = 2
    ACTION_RESUME = 3
    OPTION_INTEGER = 1
    OPTION_CHOICE = 2
    PROMISE_REGULAR = 1
    PROMISE_THREAD_SAFE = 2
    REQUEST_OPERATIONS = 1
    TIME_START = 0
    TIME_DEADLINE = 1
    TIME_LENGTH = 2
    WHOLE_SHOP = -2
    DATE_SIZE = 32


def _members(**kinds: Any) -> list[tuple[str, Any]]:
    return list(kinds.items())


class Error(ctypes.Structure):
    _fields_ = _members(status=INT, message=ctypes.c_char * 508)


class Option(ctypes.Structure):
    _fields_ = _members(
        size=SIZE,
        name=TEXT,
        help=TEXT,
        type=INT,
        choices=ctypes.POINTER(TEXT),
        default_value=REAL,
        min=REAL,
        max=REAL,
    )


class Progress(ctypes.Structure):
    _fields_ = _members(
        size=SIZE,
        stage=TEXT,
        elapsed=REAL,
        fraction=REAL,
        iterations=LONG,
        value=REAL,
        improvements=LONG,
        call=PTR,
    )


class Advice(ctypes.Structure):
    _fields_ = _members(
        size=SIZE,
        ask_again=REAL,
        action=INT,
        operation=INT,
        mode=INT,
        machine=INT,
        unit=INT,
        resources=INT * Constant.MOST_NEEDS.value,
        resource_units=INT * Constant.MOST_NEEDS.value,
    )


class Fitted(ctypes.Structure):
    _fields_ = _members(
        size=SIZE,
        operation=TEXT,
        machine=TEXT,
        observations=INT,
        basis=TEXT,
        mean=REAL,
        sd=REAL,
        quantity=REAL,
        per_piece=REAL,
        rework=REAL,
        rework_time=REAL,
    )


class ScheduleView(ctypes.Structure):
    _fields_ = _members(
        size=SIZE,
        instance=PTR,
        thread=INT,
        job_count=INT,
        operation_count=INT,
        order=PTR,
        machine=PTR,
        unit=PTR,
        start=PTR,
        end=PTR,
        completion=PTR,
        makespan=REAL,
    )


class ScenarioView(ctypes.Structure):
    _fields_ = _members(
        size=SIZE,
        instance=PTR,
        thread=INT,
        job_count=INT,
        count=INT,
        stride=INT,
        completion=PTR,
        job_start=PTR,
        due=PTR,
        weight=PTR,
        operation_count=INT,
        machine=PTR,
        unit=PTR,
        start=PTR,
        end=PTR,
        duration=PTR,
        setup=PTR,
    )


class RiskView(ctypes.Structure):
    _fields_ = _members(size=SIZE, count=INT, costs=PTR, probabilities=PTR)


VIEW_CALLBACK = ctypes.CFUNCTYPE(INT, PTR, PTR, PTR, PTR)
UTILITY_CALLBACK = ctypes.CFUNCTYPE(INT, REAL, PTR, PTR, PTR)
PROGRESS_CALLBACK = ctypes.CFUNCTYPE(INT, PTR, PTR)


class Callbacks(ctypes.Structure):
    _fields_ = _members(
        size=SIZE,
        name=TEXT,
        promises=ctypes.c_uint32,
        schedule_cost=VIEW_CALLBACK,
        schedule_bound=VIEW_CALLBACK,
        scenario_costs=VIEW_CALLBACK,
        scenario_bounds=VIEW_CALLBACK,
        utility=UTILITY_CALLBACK,
        destroy=PTR,
        risk=VIEW_CALLBACK,
        requests=ctypes.c_uint64,
    )
