"""Whether blocks of fixed lengths can be packed into the days, and which lessons to split if not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache

from tuisched.explain.cause import WHO, Cause, Wording
from tuisched.explain.facts import NOTHING, Facts, Lifted, union
from tuisched.explain.grounds import because, deciding
from tuisched.language import BLOCKS, listing, tr
from tuisched.model.naming import lesson_name
from tuisched.model.rule import Target
from tuisched.rules.kinds.amounts import blocks_per_day
from tuisched.solve.problem import bits

MOST_STEPS = 5_000
"""A packing that takes longer to settle counts as possible."""
MOST_SPLITS = 12
MOST_RUNS_NAMED = 16


def stretches(facts: Facts, open_slots: Sequence[int], lifted: Lifted = NOTHING) -> list[int]:
    """The lengths of the runs of open slots inside which a block must lie."""
    joined = facts.fitting(2, lifted)
    found: list[int] = []
    for slots in open_slots:
        for at in bits(slots):
            if at and (slots & joined) >> (at - 1) & 1:
                found[-1] += 1
            else:
                found.append(1)
    return found


def packs(lengths: Sequence[int], runs: Sequence[int]) -> bool:
    # Single periods fill whatever is left.
    long = sorted((length for length in lengths if length > 1), reverse=True)
    return sum(lengths) <= sum(runs) and _packs(tuple(long), tuple(sorted(runs)))


@lru_cache(maxsize=4096)
def _packs(lengths: tuple[int, ...], runs: tuple[int, ...]) -> bool:
    sizes = sorted(set(lengths), reverse=True)
    spare = sum(runs) - sum(lengths)
    waiting = [(0, tuple(lengths.count(size) for size in sizes), 0)]
    seen: set[tuple[int, tuple[int, ...]]] = set()
    while waiting and len(seen) < MOST_STEPS:
        at, counts, wasted = waiting.pop()
        if not any(counts):
            return True
        if at < len(runs):
            for waste, left in sorted(_fillings(runs[at], sizes, counts), reverse=True):
                if wasted + waste <= spare and (at, left) not in seen:
                    seen.add((at, left))
                    waiting.append((at + 1, left, wasted + waste))
    return bool(waiting)


def _fillings(room: int, sizes: Sequence[int], counts: tuple[int, ...]) -> Iterator[tuple[int, tuple[int, ...]]]:
    """For each way to fill one run: the periods wasted, and the blocks of each size that are left."""
    most = min(counts[0], room // sizes[0])
    if len(sizes) == 1:
        yield room - most * sizes[0], (counts[0] - most,)
        return
    for taken in range(most + 1):
        for waste, left in _fillings(room - taken * sizes[0], sizes[1:], counts[1:]):
            yield waste, (counts[0] - taken, *left)


def _finest(facts: Facts, number: int) -> list[int]:
    """A lesson's unpinned blocks, with as many split as the solver may split."""
    school, loose = facts.school, facts.loose(number)
    if school.lessons[number].blocks:
        return loose
    hours = sum(loose)
    if not school.settings.spread_blocks or max(facts.lengths(number), default=0) > 2:
        return [1] * hours
    most = blocks_per_day(school, number) * len(facts.week.teaching_days) - len(facts.pins.get(number, ()))
    doubles = min(hours // 2, max(0, hours - most))
    return [2] * doubles + [1] * (hours - 2 * doubles)


def misfit(
    facts: Facts,
    name: str,
    lessons: Sequence[int],
    open_slots: Callable[[Lifted], list[int]],
    owner: Target | None = None,
) -> Cause | None:
    school, runs = facts.school, stretches(facts, open_slots(NOTHING))
    blocks = {lesson: _finest(facts, lesson) for lesson in lessons}
    lengths = [length for own in blocks.values() for length in own]
    if packs(lengths, runs):
        return None

    def as_tight(lifted: Lifted) -> bool:
        return stretches(facts, open_slots(lifted), lifted) == runs

    grounds = deciding(facts.grounds(lessons), as_tight)
    counts = sorted(Counter(lengths).items(), reverse=True)
    have = listing(tr(f"{BLOCKS(count)} of {size}", f"{BLOCKS(count)} {size} jam") for size, count in counts)
    sizes = listing(map(str, runs), MOST_RUNS_NAMED)
    if len(runs) > sum(bool(own & day) for own in open_slots(NOTHING) for day in facts.days):
        where = tr(f"free stretches of {sizes} periods", f"rentang kosong {sizes} jam")
    else:
        where = tr(f"days of {sizes} periods", f"hari-hari yang berisi {sizes} jam")
    text = tr(
        f"For {WHO}, {have} cannot be fitted into {where}.", f"Untuk {WHO}, {have} tidak bisa dimuatkan ke {where}."
    )
    splits = _splits(facts, blocks, runs)
    wording = Wording(text, text, name).then(because(school, grounds, owner))
    return Cause(
        "blocks",
        _with_advice(facts, wording, splits),
        frozenset(lessons),
        grounds,
        1,
        owner,
        splits=tuple(splits.items()),
    )


def pattern(blocks: Sequence[int]) -> str:
    return "+".join(map(str, blocks))


def _with_advice(facts: Facts, wording: Wording, splits: Mapping[int, tuple[int, ...]]) -> Wording:
    """Names subjects and not lessons where it can, so that classes with the same lessons share the sentence."""
    school = facts.school
    one_class = len({school.lessons[lesson].classes for lesson in splits}) == 1 and wording.who in {
        school.classes[number].name for lesson in splits for number in school.lessons[lesson].classes
    }
    names = {
        lesson: school.subjects[school.lessons[lesson].subject].name if one_class else lesson_name(school, lesson)
        for lesson in splits
    }
    ways = listing(
        tr(f"{names[lesson]} as {pattern(own)}", f"{names[lesson]} menjadi {pattern(own)}")
        for lesson, own in splits.items()
    )
    return wording.then(ways and tr(f"They fit if you split {ways}.", f"Semuanya muat bila memecah {ways}."))


def finer(facts: Facts, lesson: int, blocks: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """The lesson's unpinned blocks with one of them cut in two, where it has a day for the further block."""
    school = facts.school
    days = sum(bool(facts.reach(lesson) & day) for day in facts.days)
    count = len(blocks) + len(facts.pins.get(lesson, ()))
    if school.lessons[lesson].blocks and (count < days or not school.settings.spread_blocks):
        for length in sorted(set(blocks), reverse=True):
            rest = list(blocks)
            rest.remove(length)
            for part in range(length // 2, 0, -1):
                yield tuple(sorted((*rest, length - part, part), reverse=True))


def with_pins(facts: Facts, lesson: int, loose: Sequence[int]) -> tuple[int, ...]:
    return tuple(sorted((*loose, *(pin.length for pin in facts.pins.get(lesson, ()))), reverse=True))


def _splits(facts: Facts, blocks: Mapping[int, list[int]], runs: list[int]) -> dict[int, tuple[int, ...]]:
    """Few cuts after which the blocks pack; none if no such cuts are found."""
    cut: dict[int, tuple[int, ...]] = {}
    free = union(map(facts.open_to, blocks))
    odd = union(free & day for day in facts.days if (free & day).bit_count() % 2)

    def fits(change: Mapping[int, Sequence[int]]) -> bool:
        return packs([length for own in {**blocks, **cut, **change}.values() for length in own], runs)

    for _ in range(MOST_SPLITS):
        ways = [(lesson, way) for lesson, own in blocks.items() for way in finer(facts, lesson, cut.get(lesson, own))]
        if not ways:
            break
        # Best is a long lesson not yet cut, open on the days of odd length, and left with few single periods.
        ways.sort(
            key=lambda each: (
                each[0] in cut,
                (odd & ~facts.reach(each[0])).bit_count(),
                each[1].count(1),
                -sum(each[1]),
            )
        )
        enough = next(((lesson, way) for lesson, way in ways if fits({lesson: way})), None)
        chosen, way = enough or next((each for each in ways if each[1].count(1) > 1), ways[0])
        cut[chosen] = way
        if enough:
            for each in list(cut):
                if fits({each: blocks[each]}):
                    del cut[each]
            return {each: with_pins(facts, each, own) for each, own in cut.items()}
    return {}
