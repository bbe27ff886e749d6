"""All that the search reads and writes.

A unit is one or more pieces that musts tie together, and is what gets placed. A watcher follows a set of pieces
for the load terms on it. `x_from[i]` to `x_from[i + 1]` is the range of i's entries in the `x_` tables.
Tables by thing and slot are indexed `thing * slots + slot`, and likewise by day.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    Fixed: TypeAlias = array[int]
    Table: TypeAlias = array[int]
else:
    Fixed = Table = array

NONE = -1
MUST = -1  # in place of a cost
FIXED = 2  # in `pinned`, where 1 holds the time alone: the rooms cannot change either
BANNED = 1 << 52
UNLIMITED = 1 << 20


class State:
    """`Fixed` tables are shared between searches of one problem; each has its own `Table`s and numbers."""

    # The week. Masks have a bit for each row of a day, breaks included.
    slots: int
    days: int
    day_of: Fixed
    row_of: Fixed
    label_of: Fixed
    day_from: Fixed
    day_rows: Fixed
    day_mask: Fixed
    time_masks: Fixed  # sets of times, each a mask for every day

    units: int
    piece_from: Fixed
    start_cost: Fixed  # by unit and slot
    starts_from: Fixed
    starts: Fixed
    hours: Fixed
    pinned: Fixed
    choice_of: Fixed
    minds_rooms: Fixed  # whether a watcher cares which rooms the unit takes
    movable_count: int
    movable: Fixed

    unit_of: Fixed
    offset: Fixed
    length: Fixed
    use_from: Fixed
    use_resource: Fixed
    rivals_from: Fixed  # pieces that share a resource; alike pieces share one list
    rivals_to: Fixed
    rivals: Fixed

    # Resources are students, then teachers, then rooms.
    first_teacher: int
    first_room: int
    resources: int
    building: Fixed
    need_from: Fixed
    options_from: Fixed  # alike needs share one list
    options_to: Fixed
    option_place: Fixed
    option_room: Fixed  # the place, if it is a real room: many may use a combined one at once
    option_costs: Fixed  # where the option's cost for each start begins in `room_cost`
    room_cost: Fixed

    # A pair has a link at each of its two pieces.
    pairs: int
    link_from: Fixed
    link_pair: Fixed
    pair_first: Fixed
    pair_second: Fixed
    pair_relation: Fixed
    pair_value: Fixed
    pair_cost: Fixed

    watchers: int
    watch_from: Fixed
    watch_watcher: Fixed
    watch_room: Fixed
    member_from: Fixed
    member_piece: Fixed
    has_musts: Fixed
    has_wishes: Fixed
    has_room_terms: Fixed
    term_from: Fixed
    term_measure: Fixed
    term_limit: Fixed
    term_cost: Fixed
    term_times: Fixed
    term_flag: Fixed
    # The musts on the shape of a watcher's days, which bind harder when judged together.
    shape_away: Fixed
    shape_least: Fixed
    shape_most: Fixed
    shape_daily_gaps: Fixed
    shape_weekly_gaps: Fixed
    shape_late_days: Fixed
    shape_least_days: Fixed

    choices: int
    variant_from: Fixed
    depth: Fixed
    variant_units_from: Fixed
    variant_units: Fixed

    chance_scale: Fixed  # -ln(u) * 1024 for evenly spaced u

    # The timetable in hand.
    start: Table
    at: Table  # by piece
    held: Table  # by need: an option
    variant: Table
    in_use: Table
    shelved: Table  # given up in advance: missing, but never waiting
    users: Table  # by resource and slot
    user_xor: Table  # the unit there, when there is just one
    running: Table  # by watcher and slot
    mask: Table  # by watcher and day
    meetings: Table
    open_hours: Table  # by watcher: in use and not placed
    excess: Table
    tolerated: Table  # the excess that the pins alone make
    wish_cost: Table
    waiting: Table
    waiting_at: Table
    waiting_count: int
    missing: int  # periods
    excused: int  # the part of `missing` that stands for minima which these variants cannot meet
    hard: int
    hard_floor: int  # clashes among the pins
    penalty: int  # `hard`, weighted
    soft: int

    # What the move in hand has touched, to take it back.
    move: int
    touched: Table
    touched_count: int
    touched_in: Table
    old_start: Table
    old_held: Table
    stale: Table
    stale_count: int
    is_stale: Table
    judged: Table
    judged_count: int
    judged_in: Table
    old_excess: Table
    old_wish_cost: Table
    switched: Table
    switched_count: int
    switched_in: Table
    old_variant: Table
    old_hard: int
    old_penalty: int
    old_soft: int
    old_missing: int

    best_start: Table
    best_held: Table
    best_variant: Table
    best_missing: int
    best_soft: int
    low_missing: int  # the fewest since the driver last set it

    # Scratch.
    stamp: int
    price: Table
    marked: Table
    victims: Table
    victim_count: int
    best_victims: Table
    best_victim_count: int
    trial_held: Table
    chain: Table
    chain_count: int
    shift_of: Table  # by unit, for those in the chain
    estimated_in: Table
    least_penalty_change: int
    least_soft_change: int
    allowed_loss: int
    seen_room: Table
    seen_stamp: int
    place_at: Table
    day_load: Table
    kept_day: int

    # What the search has learnt.
    weight: Table
    failures: Table
    tabu_until: Table
    tried: Table
    clash_weight: Table
    pair_weight: Table
    watcher_weight: Table

    # Set by the driver.
    task: int
    wanted_variant: Table
    wanted_start: Table
    wanted_held: Table
    wanted_shelved: Table
    random: int
    work: int
    until: int
    step: int
    cursor: int
    least_missing: int
    least_soft: int
    wish_price: int  # in 1/1024 of a price unit, for each unit of cost
    longest_chain: int

    # For the ejection search.
    tournament: int  # more waiting units to look at, for the hardest
    repeat_price: int
    decay_every: int
    patience: int  # a double is split at one failure in so many

    # For the weighted repair.
    lone_moves: int
    class_weight: int
    base_weight: int
    fault_raise: int
    raising_members: int
    ease_every: int

    # For the annealing.
    temperature: int
    clash_price: int  # the cost of one unit of `penalty`; 0 lets no must break
    focus_share: int  # of the small moves, in sixteenths
    room_share: int  # likewise
    ejection_share: int  # of the work, in sixteenths
    repair_steps: int
    ejection_credit: int
    shunned: int  # a unit and start that the move in hand is to do without
    worsened: int  # moves taken that raised the cost
    lately_clean: int
    focus: Table
    focus_count: int
    focus_left: int
    missing_price: int  # the cost of a period not placed; 0 lets none be given up


TABLES = tuple(name for name, kind in State.__annotations__.items() if kind != "int")
NUMBERS = tuple(name for name, kind in State.__annotations__.items() if kind == "int")
