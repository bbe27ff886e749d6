"""The Timetable tab's changes by hand."""

from __future__ import annotations

from collections.abc import Callable

from tuisched.language import BLOCKS, PERIODS, language, listing, tr
from tuisched.model.naming import block_name, block_time, lesson_name, span_name
from tuisched.model.plan import Plan
from tuisched.model.timetable import Block
from tuisched.project import bulk, moves, placing, reshaping
from tuisched.project.chains import chains
from tuisched.project.moves import Hand, Verdict
from tuisched.project.occupancy import lessons_of, owner_name, spot_of
from tuisched.project.proposal import Bench, Proposal
from tuisched.solve.options import Options
from tuisched.tui.duty_warning import with_duty_warning
from tuisched.tui.timetable import choices
from tuisched.tui.timetable.chain_dialog import ChainDialog
from tuisched.tui.timetable.viewing import Viewing, kind_of
from tuisched.tui.widgets.picker import Choice, Picker


class Adjusting(Viewing):
    def __init__(self) -> None:
        super().__init__()
        self._bench: Bench | None = None
        self._held_in: tuple[Plan, str] | None = None

    @property
    def bench(self) -> Bench:
        if self._bench is None:
            self._bench = Bench(self.plan)
        return self._bench

    def refresh_content(self) -> None:
        self._bench = None
        if self._held_in and (
            self._held_in[0] is not self.plan or self._held_in[1] != language() or self.shell.workspace.solver.run
        ):
            self.hand = self._held_in = None
        super().refresh_content()

    def action_place(self) -> None:
        assert self.spot
        name, time = owner_name(self.school, self.spot.owner), span_name(self.school.week, [self.spot.slot])
        if offered := choices.lessons_for(self.bench, self.spot):
            title = tr(f"Place and pin: {name}, {time}", f"Taruh dan kunci: {name}, {time}")
            self.shell.ask(Picker(title, offered), self._place)
        elif lessons_of(self.school, self.spot.owner):
            self.shell.say(tr(f"All lessons of {name} are placed.", f"Semua pelajaran {name} sudah terjadwal."))
        else:
            self.shell.say(
                tr(f"{name} has no lessons. Press 2 to add some.", f"{name} belum punya pelajaran. Tekan 2.")
            )

    def action_list_unplaced(self) -> None:
        assert self.spot
        title = tr("Lessons not placed: choose one to place", "Pelajaran belum terjadwal: pilih untuk ditaruh")
        empty = tr("Every lesson is placed.", "Semua pelajaran sudah terjadwal.")
        offered = choices.unplaced_lessons(self.bench, self.spot.owner)
        self.shell.ask(Picker(title, offered, empty=empty), lambda chosen: self.hold_unplaced(*chosen))

    def hold_unplaced(self, lesson: int, length: int) -> None:
        assert self.spot
        hand = moves.pick_up_unplaced(self.bench, lesson, length)
        if self.school.lessons[lesson] not in lessons_of(self.school, self.spot.owner):
            elsewhere = spot_of(self.school, hand.block, kind_of(self.view)) or self.spot
            self.go_to(self.spot._replace(owner=elsewhere.owner))
        self._hold(hand)

    def action_pick_up(self) -> None:
        self._with_block(lambda block: self._hold(moves.pick_up(self.bench, block), block))

    def action_drop(self) -> None:
        assert self.hand and self.spot
        landing = self.hand.landing(self.spot.slot)
        if landing.verdict is Verdict.HERE:
            self.action_put_back()
        elif landing.proposal:
            self._land(landing.proposal)
        else:
            self.action_make_room()

    def action_make_room(self) -> None:
        assert self.hand and self.spot
        landing = self.hand.landing(self.spot.slot)
        if landing.verdict in (Verdict.HERE, Verdict.FREE):
            self.shell.say(tr("Nothing is in the way here.", "Tidak ada yang menghalangi di sini."))
            return
        forcing = self.hand.forcing(self.spot.slot)
        found = chains(self.hand, self.spot.slot)
        if not (found or forcing.possible):
            self.shell.say(tr("No other moves can help: ", "Pindahan lain tidak menolong: ") + forcing.reason, "error")
            return

        def chosen(proposal: Proposal) -> None:
            if proposal is forcing:
                change = forcing.applied(), self._move_label(forcing.add[0])
                self.shell.workspace.solver.start(Options(keep=True), change)
            else:
                self._land(proposal)

        self.shell.ask(ChainDialog(self.hand, found, forcing, self.hand.displacing(landing.start)), chosen)

    def action_put_back(self) -> None:
        self.hand = self._held_in = None
        self.refresh_content()

    def action_pin(self) -> None:
        blocks = self.blocks
        pin = not all(block.pinned for block in blocks)
        names = listing((block_name(self.school, block) for block in blocks), 3)
        label = tr(f"Pin {names}", f"Kunci {names}") if pin else tr(f"Unpin {names}", f"Buka kunci {names}")
        self.change(placing.pinned(self.plan, blocks, pin), label)

    def action_clear(self) -> None:
        def clear(block: Block) -> None:
            name = block_name(self.school, block)
            self.change(placing.cleared(self.plan, [block]), tr(f"Clear {name}", f"Kosongkan {name}"))

        self._with_block(clear)

    def action_change_room(self) -> None:
        def offer(block: Block) -> None:
            name = block_name(self.school, block)
            empty = tr("This lesson has no other room to go to.", "Tidak ada ruang lain untuk pelajaran ini.")
            title = tr(f"Room for {name}", f"Ruang untuk {name}")
            label = tr(f"Change the room of {name}", f"Ganti ruang {name}")
            picker = Picker(title, choices.rooms_for(self.bench, block), empty=empty)
            self.shell.ask(picker, lambda proposal: self._commit(proposal, label))

        self._with_block(offer)

    def action_split(self) -> None:
        def split(block: Block) -> None:
            assert self.spot
            name = block_name(self.school, block)
            self._reshape(reshaping.split(self.plan, block, self.spot.slot), tr(f"Split {name}", f"Pecah {name}"))

        self._with_block(split)

    def action_join(self) -> None:
        def offer(block: Block) -> None:
            name = block_name(self.school, block)

            def join(other: Block | int) -> None:
                self._reshape(reshaping.join(self.plan, block, other), tr(f"Join {name}", f"Gabung {name}"))

            parts = choices.parts_to_join(self.bench, block)
            if len(parts) > 1:
                self.shell.ask(Picker(tr(f"Join {name} with", f"Gabung {name} dengan"), parts), join)
            elif parts:
                join(parts[0].value)
            else:
                self.shell.say(tr("This block is the whole lesson.", "Blok ini sudah mencakup seluruh pelajaran."))

        self._with_block(offer)

    def action_bulk(self) -> None:
        offered = [choices.batch_choice(batch) for batch in bulk.batches(self.plan, self.spot)]
        title = tr("Pin or clear a whole…", "Kunci atau kosongkan seluruh…")
        self.shell.ask(Picker(title, offered), self._offer_bulk_changes)

    def _offer_bulk_changes(self, batch: bulk.Batch) -> None:
        plan, name = self.plan, batch.name
        pins = [block for block in batch.blocks if block.pinned]
        loose = [block for block in batch.blocks if not block.pinned]
        changes = [
            (tr("Pin", "Kunci"), loose, placing.pinned(plan, loose, True)),
            (tr("Unpin", "Buka kunci"), pins, placing.pinned(plan, pins, False)),
            (
                tr("Clear", "Kosongkan") + (tr(", but keep pins", ", kecuali yang dikunci") if pins else ""),
                loose,
                placing.cleared(plan, loose),
            ),
            (
                tr("Clear, pins too", "Kosongkan, juga yang dikunci"),
                pins and batch.blocks,
                placing.cleared(plan, batch.blocks),
            ),
        ]
        offered = [
            Choice((changed, f"{verb}: {name} ({BLOCKS(len(blocks))})"), verb, [BLOCKS(len(blocks))])
            for verb, blocks, changed in changes
            if blocks
        ]
        self.shell.ask(Picker(name, offered), lambda chosen: self.change(*chosen))

    def _with_block(self, then: Callable[[Block], object]) -> None:
        """Asks which, where groups run side by side in the cell."""
        assert self.spot
        if len(self.blocks) == 1:
            then(self.blocks[0])
        else:
            offered = choices.blocks_in_cell(self.school, self.blocks, self.spot.owner)
            self.shell.ask(Picker(tr("Which lesson?", "Pelajaran yang mana?"), offered), then)

    def _hold(self, hand: Hand, at: Block | None = None) -> None:
        self.hand, self._held_in = hand, (self.plan, language())
        if at and self.spot:
            self.spot = self.spot._replace(slot=at.start)
        self.refresh_content()

    def _place(self, proposal: Proposal) -> None:
        name = block_name(self.school, proposal.add[0])
        self._commit(proposal, tr(f"Place and pin {name}", f"Taruh dan kunci {name}"))

    def _reshape(self, hand: Hand, label: str) -> None:
        """Done at once if the new block can stay where it is. Otherwise nothing changes until it is dropped."""
        landing = hand.landing(hand.block.start)
        if landing.proposal and not landing.swapped:
            self._commit(landing.proposal, label)
        else:
            self._hold(hand, hand.block)
            length = PERIODS(hand.block.length)
            self.shell.say(
                tr(
                    f"Choose a place for {length}. Esc leaves all as it was.",
                    f"Pilih tempat untuk {length}. Esc membatalkan.",
                )
            )

    def _move_label(self, block: Block) -> str:
        assert self.hand
        name, time = lesson_name(self.school, block.lesson), block_time(self.school, block)
        if self.hand.vacated:
            return tr(f"Move {name} to {time}", f"Pindahkan {name} ke {time}")
        return tr(f"Place and pin {name} ({time})", f"Taruh dan kunci {name} ({time})")

    def _land(self, proposal: Proposal) -> None:
        assert self.hand
        label = self._move_label(proposal.add[0])
        if others := len(proposal.remove) - len(self.hand.origin):
            label += tr(f", shifting {BLOCKS(others)}", f", menggeser {BLOCKS(others)}")
        self._commit(proposal, label)

    def _commit(self, proposal: Proposal, label: str) -> None:
        if not proposal.possible:
            self.shell.say(tr("Not done: ", "Tidak bisa: ") + proposal.reason, "error")
            return
        before = self.plan
        self.change(proposal.applied(), label)
        wish = proposal.reason and tr("This breaks a wish: ", "Ini melanggar keinginan: ") + proposal.reason
        if remarks := " ".join(filter(None, [reshaping.pattern_note(before, self.plan, proposal.add[0].lesson), wish])):
            self.shell.say(*with_duty_warning(before, self.plan, f"{label}. {remarks}", "warning" if wish else "good"))
