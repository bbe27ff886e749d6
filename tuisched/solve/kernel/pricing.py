"""What it would take to put a waiting unit at each of its starts: who must leave, and at what price."""

from __future__ import annotations

from tuisched.solve.kernel.board import first_need
from tuisched.solve.kernel.chance import below
from tuisched.solve.kernel.pairs import amount_with, days_reached, partner
from tuisched.solve.kernel.rooms import taken_by_own_unit
from tuisched.solve.kernel.state import BANNED, FIXED, MUST, NONE, State
from tuisched.solve.kernel.watch import must_excess, show_unit, wishes_cost

WEIGHT_PRICE = 64
"""The price of one unit of weight. Chance breaks ties below it."""
OUT_OF_REACH = 1 << 44


def wish_price(s: State, cost: int) -> int:
    return min(OUT_OF_REACH >> 8, (min(cost, 1 << 36) * s.wish_price) >> 10)


def _has_other_ways(s: State, unit: int) -> bool:
    choice = s.choice_of[unit]
    return choice != NONE and s.variant_from[choice + 1] - s.variant_from[choice] > s.depth[choice]


def _leaving_price(s: State, unit: int, other: int) -> int:
    if s.pinned[other]:
        # Two pins may clash, unless another teacher might spare them that.
        unavoidable = s.pinned[unit] and not _has_other_ways(s, unit) and not _has_other_ways(s, other)
        return 0 if unavoidable else OUT_OF_REACH
    return s.weight[other] * WEIGHT_PRICE


def _add_victim(s: State, other: int) -> int:
    s.marked[other] = s.stamp
    s.victims[s.victim_count] = other
    s.victim_count += 1
    return s.weight[other] * WEIGHT_PRICE


def price_starts(s: State, unit: int) -> None:
    """Fill `price` with what rivals, pairs and the starts themselves ask. Rooms and watchers may add to it."""
    row = unit * s.slots
    for slot in range(s.slots):
        s.price[slot] = OUT_OF_REACH
    for entry in range(s.starts_from[unit], s.starts_from[unit + 1]):
        slot = s.starts[entry]
        price = wish_price(s, s.start_cost[row + slot]) + s.tried[row + slot] * s.repeat_price
        s.price[slot] = OUT_OF_REACH if row + slot == s.shunned else price + below(s, WEIGHT_PRICE)
    s.work += 2 * s.slots
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        offset, length = s.offset[piece], s.length[piece]
        for entry in range(s.rivals_from[piece], s.rivals_to[piece]):
            rival = s.rivals[entry]
            if s.at[rival] != NONE and not _counted_before(s, piece, rival):
                price = _leaving_price(s, unit, s.unit_of[rival])
                for slot in range(max(0, s.at[rival] - offset - length + 1), s.at[rival] + s.length[rival] - offset):
                    s.price[slot] += price
        s.work += 4 * (s.rivals_to[piece] - s.rivals_from[piece])
        for link in range(s.link_from[piece], s.link_from[piece + 1]):
            _price_pair(s, piece, s.link_pair[link])
    s.stamp += 1


def _counted_before(s: State, piece: int, rival: int) -> bool:
    """Tied units meet in many pairs of pieces, and are to be paid for once."""
    other = s.unit_of[rival]
    if s.marked[other] == s.stamp + 1 and s.offset[piece] == 0 and s.offset[rival] == 0:
        return True
    s.marked[other] = s.stamp + 1
    return False


def _price_pair(s: State, piece: int, pair: int) -> None:
    unit, other = s.unit_of[piece], partner(s, pair, piece)
    if s.at[other] == NONE:
        return
    must = s.pair_cost[pair] == MUST
    price = _leaving_price(s, unit, s.unit_of[other]) if must else wish_price(s, s.pair_cost[pair])
    day, reach = s.day_of[s.at[other]], days_reached(s, pair)
    for slot in range(s.day_from[max(0, day - reach)], s.day_from[min(s.days, day + reach + 1)]):
        if s.price[slot] < OUT_OF_REACH:
            amount = amount_with(s, pair, piece, slot + s.offset[piece])
            s.price[slot] += price * (min(amount, 1) if must else amount)
            s.work += 3


def find_victims(s: State, unit: int, start: int) -> None:
    """Start a new list of victims with those that `price_starts` counted."""
    s.stamp += 1
    s.victim_count = 0
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        slot = start + s.offset[piece]
        for use in range(s.use_from[piece], s.use_from[piece + 1]):
            first = s.use_resource[use] * s.slots + slot
            for cell in range(first, first + s.length[piece]):
                other = s.user_xor[cell]
                if s.users[cell] == 1 and s.marked[other] != s.stamp and not s.pinned[other]:
                    _add_victim(s, other)
        for link in range(s.link_from[piece], s.link_from[piece + 1]):
            pair = s.link_pair[link]
            other = s.unit_of[partner(s, pair, piece)]
            leaves = s.pair_cost[pair] == MUST and s.start[other] != NONE and not s.pinned[other]
            if leaves and s.marked[other] != s.stamp and amount_with(s, pair, piece, slot):
                _add_victim(s, other)
        s.work += 3 * (s.use_from[piece + 1] - s.use_from[piece] + s.link_from[piece + 1] - s.link_from[piece])


def _occupants_price(s: State, piece: int, room: int, slot: int, evict: bool) -> int:
    price, previous = 0, NONE
    for cell in range(room * s.slots + slot, room * s.slots + slot + s.length[piece]):
        other = s.user_xor[cell]
        if s.users[cell] == 0 or (s.users[cell] == 1 and (other == previous or s.marked[other] == s.stamp)):
            continue
        # A pin with a choice of rooms may step out, and comes back in another.
        if s.users[cell] > 1 or s.pinned[other] == FIXED:
            if s.pinned[s.unit_of[piece]] != FIXED:
                return OUT_OF_REACH
        else:
            previous = other
            price += _add_victim(s, other) if evict else s.weight[other] * WEIGHT_PRICE
    return price


def _room_terms_price(s: State, piece: int, slot: int) -> int:
    """Roughly what the piece's watchers think of the room that it now holds."""
    price = 0
    s.at[piece] = slot
    for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
        watcher = s.watch_watcher[entry]
        if s.has_room_terms[watcher]:
            price += must_excess(s, watcher) * s.weight[s.unit_of[piece]] * WEIGHT_PRICE
            if s.wish_price and s.has_wishes[watcher]:
                price += wish_price(s, max(0, wishes_cost(s, watcher) - s.wish_cost[watcher]))
    s.at[piece] = NONE
    return price


def _price_need(s: State, piece: int, need: int, slot: int) -> int:
    first, count = s.options_from[need], s.options_to[need] - s.options_from[need]
    minded = s.minds_rooms[s.unit_of[piece]] and count > 1 and need == s.need_from[piece]
    best, best_option, option = OUT_OF_REACH, first, first + below(s, count)
    for _ in range(count):
        option = option + 1 if option + 1 < first + count else first
        room, cost = s.option_room[option], s.room_cost[s.option_costs[option] + slot]
        s.work += 4
        if cost >= BANNED or (room != NONE and taken_by_own_unit(s, piece, need, room)):
            continue
        price = wish_price(s, cost) + (cost > 0)
        if room != NONE:
            price += _occupants_price(s, piece, room, slot, False)
        if minded and price < best:
            s.held[need] = option
            price += _room_terms_price(s, piece, slot)
        if price < best:
            best, best_option = price, option
            if price == 0:
                break
    s.held[need] = best_option
    if best >= OUT_OF_REACH:
        return best
    price = wish_price(s, s.room_cost[s.option_costs[best_option] + slot])
    if s.option_room[best_option] != NONE:
        price += _occupants_price(s, piece, s.option_room[best_option], slot, True)
    return price


def pick_victim(s: State, watcher: int, excess: int, spared: int) -> int:
    """The unit whose leaving does most for the watcher, for its weight."""
    best, best_score = NONE, -1
    for member in range(s.member_from[watcher], s.member_from[watcher + 1]):
        piece = s.member_piece[member]
        other = s.unit_of[piece]
        if s.at[piece] == NONE or other == spared or s.pinned[other]:
            continue
        show_unit(s, other, s.start[other], -1, watcher)
        gain = excess - must_excess(s, watcher)
        show_unit(s, other, s.start[other], 1, watcher)
        # Where no single leaver helps, the day in question is the best guess.
        worth = gain << 8 if gain > 0 else 1 + 7 * (s.day_of[s.at[piece]] == s.kept_day)
        score = (worth << 24) // (s.weight[other] * WEIGHT_PRICE + below(s, WEIGHT_PRICE))
        if score > best_score:
            best, best_score = other, score
    return best


def _price_watchers(s: State, unit: int, start: int, budget: int) -> int:
    for position in range(s.victim_count):
        show_unit(s, s.victims[position], s.start[s.victims[position]], -1, NONE)
    show_unit(s, unit, start, 1, NONE)
    s.kept_day = s.day_of[start]
    price = 0
    for entry in range(s.watch_from[s.piece_from[unit]], s.watch_from[s.piece_from[unit + 1]]):
        watcher = s.watch_watcher[entry]
        excess = must_excess(s, watcher) if s.has_musts[watcher] else 0
        while excess and price < budget:
            other = pick_victim(s, watcher, excess, unit) if price + WEIGHT_PRICE < budget else NONE
            if other == NONE:
                price = OUT_OF_REACH
            else:
                price += _add_victim(s, other)
                show_unit(s, other, s.start[other], -1, NONE)
                excess = must_excess(s, watcher)
        if price >= budget:
            break
        if s.wish_price and s.has_wishes[watcher]:
            price += wish_price(s, max(0, wishes_cost(s, watcher) - s.wish_cost[watcher]))
    s.kept_day = NONE
    show_unit(s, unit, start, -1, NONE)
    for position in range(s.victim_count):
        show_unit(s, s.victims[position], s.start[s.victims[position]], 1, NONE)
    return price


def price_rest(s: State, unit: int, start: int, budget: int) -> int:
    """List all victims and choose rooms. Returns what rooms and watchers add to the price, giving up at `budget`."""
    find_victims(s, unit, start)
    price = 0
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        for need in range(s.need_from[piece], s.need_from[piece + 1]):
            price += _price_need(s, piece, need, start + s.offset[piece])
            if price >= budget:
                return price
    if s.pinned[unit] != FIXED and s.watch_from[s.piece_from[unit]] < s.watch_from[s.piece_from[unit + 1]]:
        price += _price_watchers(s, unit, start, budget - price)
    return price


def cheapest_start(s: State, unit: int) -> int:
    """The best start, with its rooms in `held` and its victims in `best_victims`; or NONE."""
    price_starts(s, unit)
    best, best_start = OUT_OF_REACH, NONE
    while True:
        start = 0
        for slot in range(1, s.slots):
            if s.price[slot] < s.price[start]:
                start = slot
        s.work += s.slots >> 1
        price = s.price[start]
        if price >= best:
            break
        s.price[start] = OUT_OF_REACH
        price += price_rest(s, unit, start, best - price)
        if s.victim_count and s.tabu_until[unit * s.slots + start] > s.step:
            price += OUT_OF_REACH >> 4
        if price < best:
            best, best_start, s.best_victim_count = price, start, s.victim_count
            for position in range(s.victim_count):
                s.best_victims[position] = s.victims[position]
            for need in range(first_need(s, unit), first_need(s, unit + 1)):
                s.trial_held[need] = s.held[need]
    if best_start != NONE:
        for need in range(first_need(s, unit), first_need(s, unit + 1)):
            s.held[need] = s.trial_held[need]
    return best_start
