"""Our rules restated for activities, in only those shapes that are one FET constraint each."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from tuisched.formats.fet.activities import Activities, scope_of
from tuisched.formats.fet.grid import Grid
from tuisched.formats.fet.vocabulary import FOR_OWNERS, FOR_SETS
from tuisched.language import Phrase
from tuisched.model.rule import Rule, Selector, Target
from tuisched.rules.catalogue import KINDS
from tuisched.rules.kind import View
from tuisched.rules.kinds.apart import PairKind
from tuisched.rules.kinds.together import MatchedKind, match_up
from tuisched.rules.primitives import Member
from tuisched.rules.scope import Group, Grouping

NO_SUCH_RULE = Phrase("FET has no such rule", "FET tidak punya aturan seperti itu")
ONLY_AS_MUST = Phrase("FET takes it only as a must", "FET hanya menerimanya sebagai keharusan")

_OWNER_FORMS = {form.kind: form for form in FOR_OWNERS.values()}
_SET_FORMS = {form.kind: form for form in FOR_SETS.values()}
_TAGGABLE = ("max-periods-per-day", "max-periods-in-a-row")
_PEOPLE = ("teacher", "teachers", "class", "classes")
_FILTERS = ("teacher", "class", "subject", "tag", "lessons")
_MOST_COPIES = 12
_LEANING = 95  # for a must that FET can only lean toward


class Inexpressible(Exception):
    def __init__(self, reason: Phrase = NO_SUCH_RULE) -> None:
        self.reason = reason


class Restater:
    def __init__(self, activities: Activities, grid: Grid) -> None:
        self._activities, self._grid, self._context = activities, grid, activities.context
        self._school, self._week = activities.context.school, frozenset(grid.week.slots)

    def restate(self, rule: Rule) -> list[Rule]:
        if rule.when:
            rule = rule.but(when=self._grid.times(rule.when))
        return list(self._by_kind(rule))

    def _by_kind(self, rule: Rule) -> Iterator[Rule]:
        kind = KINDS[rule.kind]
        if rule.kind in ("only-in", "not-in", "unavailable", "starts-in"):
            return self._times(rule)
        if rule.kind in ("in-rooms", "home-room"):
            return self._rooms(rule)
        if rule.kind == "least-waiting":
            return self._owned(rule.but(kind="max-gaps-per-week", value=0))
        if rule.kind == "max-days-per-week":
            # FET does not open a file that allows no days, or more days than there are.
            if not rule.value and not rule.when:
                return self._times(rule.but(kind="not-in", value=None, when=self._week))
            return self._owned(rule.but(value=min(rule.value or 0, len(self._grid.week.days))))
        if rule.kind in _OWNER_FORMS:
            return self._owned(rule)
        if isinstance(kind, MatchedKind):
            return self._matched(rule, kind)
        if isinstance(kind, PairKind) and rule.kind not in _SET_FORMS:
            return self._paired(rule, kind)
        return self._sets(rule)

    def _groups(self, rule: Rule) -> list[Group]:
        if any(target.kind in ("room", "rooms") for selector in rule.scope for target in selector):
            raise Inexpressible
        return KINDS[rule.kind].groups(self._context, rule)

    def _each(self, rule: Rule) -> Iterator[Rule]:
        """For each activity picked; or, where they are many, once for a tag that they are given."""
        members = [group.members[0] for group in self._context.scopes.groups(rule, Grouping.EACH_LESSON)]
        scope = self._activities.scope(members)
        if len(scope) > _MOST_COPIES:
            scope = ((self._activities.tag(members, rule),),)
        return (rule.but(scope=(selector,)) for selector in scope)

    def _times(self, rule: Rule) -> Iterator[Rule]:
        kept_free = rule.kind in ("not-in", "unavailable")
        allowed = self._week - rule.when if kept_free else rule.when
        if allowed == self._week:
            return
        scope = [_rooms_spelled_out(self._school.rooms, selector) for selector in rule.scope or ((),)]
        for_rooms = [selector for selectors in scope for selector in selectors if "room" in _kinds(selector)]
        for selector in for_rooms:
            if _kinds(selector) not in (["room"], ["room", "teacher"]):
                raise Inexpressible
            yield rule.but(kind="not-in", scope=(selector,), when=self._week - allowed)
        rest = tuple(selector for selectors in scope for selector in selectors if selector not in for_rooms)
        rule = rule.but(kind="only-in" if kept_free else rule.kind, scope=rest, when=allowed)
        if _is_filter(rest):
            yield rule
        elif rest:
            yield from self._each(rule)

    def _rooms(self, rule: Rule) -> Iterator[Rule]:
        shapes = [_kinds(selector) for selector in rule.scope]
        if rule.kind == "home-room" and shapes and all(shape in (["teacher"], ["class"]) for shape in shapes):
            yield from (rule.but(scope=(selector,)) for selector in rule.scope)
        elif rule.kind == "in-rooms" and shapes in ([["subject"]], [["tag"]], [["subject", "tag"]]):
            yield rule
        else:
            for group in self._groups(rule):
                lesson = self._school.lessons[group.members[0].lesson]
                wished = self._context.wished_rooms(lesson) if rule.kind == "home-room" else ()
                rooms = tuple(dict.fromkeys(rule.rooms + wished))
                for selector in self._activities.scope(group.members):
                    yield rule.but(kind="in-rooms", scope=(selector,), rooms=rooms)

    def _owned(self, rule: Rule) -> Iterator[Rule]:
        scope = rule.scope or ((Target("classes"),),)
        if all(len(selector) == 1 and selector[0].kind in _PEOPLE for selector in scope):
            for selector in scope:
                self._require_for_owner(rule, selector[0])
                yield rule.but(scope=(selector,))
        elif rule.kind == "min-days-per-week":
            # A day for each block is the same as a day between each two.
            for group in self._groups(rule):
                if len(self._activities.ids(group.members)) != rule.value:
                    raise Inexpressible
                yield from self._days_apart(rule.but(value=1), group)
        elif len(scope) == 1 and _kinds(scope[0]) in ([*sorted((kind, "tag"))] for kind in _PEOPLE):
            if rule.kind not in (*_TAGGABLE, "min-periods-per-day"):
                raise Inexpressible
            self._require_for_owner(rule, next(target for target in scope[0] if target.kind != "tag"))
            yield rule
        elif rule.kind in _TAGGABLE:
            yield from self._tagged(rule)
        else:
            raise Inexpressible

    def _require_for_owner(self, rule: Rule, owner: Target) -> None:
        students, days = owner.kind in ("class", "classes"), len(self._grid.week.days)
        rows = [slot.row for slot in rule.when]
        interval = {slot for slot in self._week if rows and min(rows) <= slot.row <= max(rows)}
        if (
            (rule.kind == "start-early" and not students)
            or (students and "one-longer-day" in rule.options)
            or (rule.kind == "min-days-per-week" and not (days if students else 1) <= (rule.value or 0) <= days)
            or rule.when != interval
        ):
            raise Inexpressible
        if not rule.must and not _OWNER_FORMS[rule.kind].wish:
            raise Inexpressible(ONLY_AS_MUST)

    def _tagged(self, rule: Rule) -> Iterator[Rule]:
        groups = self._groups(rule)
        everyone = {member for group in groups for member in group.members}
        for group in groups:
            owner, lesson = group.owner, self._school.lessons[group.members[0].lesson]
            if owner is None or owner.kind == "lesson":
                people = [Target("teacher", one) for one in lesson.teachers]
                people += [Target("class", one) for one in sorted(self._school.students[lesson.id])]
                if not people:
                    raise Inexpressible
                owner = people[0]
            shared = everyone.intersection(self._context.scopes.members((owner,))) == set(group.members)
            yield rule.but(scope=((owner, self._activities.tag(everyone if shared else group.members, rule)),))

    def _days_apart(self, rule: Rule, group: Group) -> Iterator[Rule]:
        """Even as a wish, FET's rule never allows three on one day, and it refuses a file that would need them."""
        scope = self._activities.scope(group.members)
        if "two-a-day" not in rule.options and len(scope) > 2 * len(self._grid.week.days):
            raise Inexpressible
        if len(scope) > 1:
            yield rule.but(kind="min-days-apart", scope=scope, options=rule.options | {"two-a-day"})

    def _sets(self, rule: Rule) -> Iterator[Rule]:
        if rule.kind in ("room-capacity", "no-isolated"):
            raise Inexpressible
        for group in self._groups(rule):
            scope, days = self._activities.scope(group.members), len(self._grid.week.teaching_days)
            if rule.kind == "min-days-apart":
                yield from self._days_apart(rule, group)
            elif rule.kind == "spread":
                weight = _LEANING if rule.must and len(scope) > days else rule.weight
                yield from self._days_apart(rule.but(value=1, weight=weight), group)
            elif rule.kind == "max-meetings-per-day":
                if rule.value == 1 or (rule.value == 2 and rule.must):
                    yield from self._days_apart(rule.but(value=1, weight=0 if rule.value == 2 else rule.weight), group)
                elif len(scope) > (rule.value or 0):
                    raise Inexpressible
            elif not rule.must and not (rule.kind in _SET_FORMS and _SET_FORMS[rule.kind].wish):
                raise Inexpressible(ONLY_AS_MUST)
            elif rule.kind in _SET_FORMS:
                yield from [rule.but(scope=scope)] if len(scope) > 1 else ()
            elif rule.kind not in ("max-periods-per-week", "max-slots-used", "max-at-once"):
                raise Inexpressible
            elif sum(self._school.lessons[member.lesson].hours for member in group.members) > (rule.value or 0):
                kind = "max-at-once" if rule.kind == "max-at-once" else "max-slots-used"
                yield rule.but(kind=kind, scope=scope, when=rule.when or self._week)

    def _paired(self, rule: Rule, kind: PairKind) -> Iterator[Rule]:
        if rule.kind in ("ends-day", "min-gap-after") and not rule.must:
            raise Inexpressible(ONLY_AS_MUST)
        if rule.kind == "ends-day":
            yield from [rule] if _is_filter(rule.scope or ((),)) else self._each(rule)
        elif rule.kind == "min-gap-after":
            yield from self._gap_after(rule)
        else:
            alike = {"not-back-to-back": ("min-gap-between", 1), "semesters-apart": ("not-at-same-time", None)}
            name, value = alike.get(rule.kind, (rule.kind, rule.value))
            for group in self._groups(rule):
                for one, other in kind.pairs(self._school, rule, group):
                    for pair in product(self._activities.ids([one]), self._activities.ids([other])):
                        yield rule.but(kind=name, value=value, scope=scope_of(pair))

    def _gap_after(self, rule: Rule) -> Iterator[Rule]:
        if all(_kinds(selector) == ["tag"] for selector in rule.scope):
            yield rule
            return
        for group in self._groups(rule):
            tags = [self._activities.tag(side, rule) for side in (group.members, group.others)]
            if not set(group.members).isdisjoint(group.others):
                raise Inexpressible
            yield rule.but(scope=tuple((tag,) for tag in tags))

    def _matched(self, rule: Rule, kind: MatchedKind) -> Iterator[Rule]:
        name = "same-day" if kind.unless_same_teacher else rule.kind
        for group in self._groups(rule):
            lessons = [self._activities.ids([member]) for member in group.members]
            single = all(len(ids) == 1 for ids in lessons)
            if rule.kind == "grouped" and len(lessons) > 3:
                raise Inexpressible
            if (rule.kind == "grouped" and len(lessons) == 3) or (single and rule.kind in _SET_FORMS):
                sets = list(zip(*lessons, strict=False)) if len(lessons) > 1 else []
            else:
                view = View(self._context, rule, group, self._activities.placed)
                sets = [pair for two in kind.pairs(self._school, group) for pair in self._partners(kind, view, *two)]
            yield from (rule.but(kind=name, scope=scope_of(numbers)) for numbers in sets)

    def _partners(self, kind: MatchedKind, view: View, first: Member, second: Member) -> list[tuple[int, ...]]:
        """As the timetable pairs the two lessons' blocks, and the rest in order."""
        teachers = (self._school.lessons[member.lesson].teachers for member in (first, second))
        if kind.unless_same_teacher and set(next(teachers)).intersection(next(teachers)):
            return []
        ones, others = self._activities.ids([first]), self._activities.ids([second])
        partner = match_up(view.blocks_of(first), view.blocks_of(second), lambda a, b: kind.fits(view, a, b))
        pairs: list[tuple[int, ...]] = [(ones[one], others[other]) for other, one in partner.items()]
        paired = {number for pair in pairs for number in pair}
        left = [[number for number in numbers if number not in paired] for numbers in (ones, others)]
        return [*pairs, *zip(left[0][::-1], left[1][::-1], strict=False)]


def _kinds(selector: Selector) -> list[str]:
    return sorted(target.kind for target in selector)


def _is_filter(scope: tuple[Selector, ...]) -> bool:
    """Whether FET's filter, of at most one teacher, class, subject and tag, picks the same."""
    kinds = _kinds(scope[0]) if len(scope) == 1 else ["several"]
    return len(set(kinds)) == len(kinds) and all(kind in _FILTERS for kind in kinds)


def _rooms_spelled_out(rooms: Iterable[int], selector: Selector) -> list[Selector]:
    rest = tuple(target for target in selector if target.kind != "rooms")
    return [selector] if rest == selector else [(*rest, Target("room", room)) for room in rooms]
