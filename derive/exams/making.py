"""From an exam and its students to a folder of papers, key and solutions."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from derive.errors import InputError, Place
from derive.exams import tables
from derive.exams.cautions import cautions_about, which
from derive.exams.eligibility import Eligibility
from derive.exams.folder import digest_of, install
from derive.exams.key import Key, Variant, key_of
from derive.exams.moodle import moodle_cautions
from derive.exams.record import RECORD, contents
from derive.exams.replacing import ANSWERS, KEY, VARIANTS, Existing
from derive.exams.sampling import Sampler
from derive.exams.seating import Seat, numbered_seats, roster_seats
from derive.exams.substitution import Substitution
from derive.exams.volumes import Output, error_in, write_documents
from derive.exams.workers import with_progress
from derive.model.exam import Exam, Student
from derive.model.prose import Phrase, phrase
from derive.phrases import Phrasebook
from derive.reading.exams.columns import name_key
from derive.reading.exams.variants import VariantTable


@dataclass(frozen=True)
class Made:
    key: Key
    files: Sequence[Path]
    cautions: Sequence[Phrase]
    previous: Path | None
    """Where the files that were replaced are kept, if any of them held something that the new ones do not."""


def make_exam(
    exam: Exam, variants: int | Sequence[Student] | VariantTable, folder: Path, output: Output, force: bool = False
) -> Made:
    """`variants` is their number, a roster, or the table with which the exam was read."""
    try:
        existing = Existing(folder)
        cautions: list[Phrase] = []
        seats: Sequence[Seat] = ()
        if isinstance(variants, VariantTable):
            key = key_of(exam, _tabulated(exam, variants, cautions))
        elif isinstance(variants, int):
            key = key_of(exam, _drawn(exam, numbered_seats(variants), cautions))
        else:
            earlier = existing.record.draws if existing.record and existing.record.seed == exam.seed else ()
            seats = roster_seats(variants, earlier)
            key = key_of(exam, _drawn(exam, seats, cautions))
        with TemporaryDirectory() as name:
            draft = Path(name)
            _write_tables(key, output, draft)
            # Once before the long work, and once after it, when answers may have been typed in meanwhile.
            _refuse_loss(existing, draft, force)
            cautions += *_namesakes(key), *cautions_about(key)
            write_documents(key, cautions, output, draft)
            cautions += moodle_cautions(key) if "moodle" in output.formats else ()
            previous = _commit(key, seats, draft, existing, _refuse_loss(existing, draft, force))
            return Made(key, [folder / path.name for path in sorted(draft.iterdir())], cautions, previous)
    except InputError as error:
        error.language = exam.language
        raise


def _drawn(exam: Exam, seats: Sequence[Seat], cautions: list[Phrase]) -> list[Variant]:
    sampler, variants = Sampler(exam, len(seats)), []
    for seat in with_progress(seats, len(seats), Phrasebook(exam.language)["exams.drawing"]):
        choices, results = zip(*sampler.draw(seat.who), strict=True)
        variants.append(Variant(seat.label, choices, results, seat.students))
    for pool in sampler.pools:
        if pool.failure is not None:
            pool.failure.language = exam.language
            cautions.append(phrase("exams.left_out", problem=pool.task.number, reason=pool.failure.message.rstrip(".")))
    return [variant for variant in variants if variant.students] or variants


def _tabulated(exam: Exam, table: VariantTable, cautions: list[Phrase]) -> list[Variant]:
    substitutions = [Substitution(task.problem) for task in exam.tasks]
    tests = [Eligibility(task.problem) for task in exam.tasks]
    variants, outside = [], []
    rows = with_progress(table.rows, len(table.rows), Phrasebook(exam.language)["exams.solving"])
    for position, row in enumerate(rows):
        choices = tuple({name: column[position] for name, column in task.ranges.items()} for task in exam.tasks)
        try:
            results = tuple(map(Substitution.results, substitutions, choices))
        except InputError as error:
            error.language = exam.language
            # A fault that shows in the first row is more likely the problem's own.
            error.place = error.place if position == 0 and error.place.file != row.place.file else row.place
            raise error_in(row.variant, error) from None
        if not all(map(Eligibility.givens_pass, tests, choices)) or not all(
            map(Eligibility.results_pass, tests, choices, results)
        ):
            outside.append(row.variant)
        variants.append(Variant(row.variant, choices, results, (row,)))
    if outside:
        cautions.append(phrase("exams.outside_keep_if", variants=which(outside)))
    if fixed := [str(task.number) for task in exam.tasks if not task.ranges]:
        cautions.append(phrase("exams.not_in_table", problems=", ".join(fixed)))
    return variants


def _students(key: Key) -> list[Student]:
    """In the roster's order."""
    students = [student for x in key.variants for student in x.students or (Student("", "", x.label, Place()),)]
    return sorted(students, key=lambda student: student.place.line)


def _namesakes(key: Key) -> Iterator[Phrase]:
    students = [student for student in _students(key) if student.name]
    spellings = {name_key(student.name): student.name for student in students}
    for name, count in Counter(name_key(student.name) for student in students).items():
        if count > 1:
            yield phrase("exams.namesakes", name=spellings[name])


def _write_tables(key: Key, output: Output, draft: Path) -> None:
    files = {VARIANTS: tables.variants_csv(key), KEY: tables.key_csv(key, output.templates)}
    files |= {ANSWERS: tables.answers_csv(key, _students(key)), RECORD: b""}
    files |= {"key.json": tables.key_json(key, output.templates)} if "json" in output.formats else {}
    files |= {name: content for task in key.exam.tasks for name, content in task.files.items()}
    for name, content in files.items():
        (draft / name).write_bytes(content)


def _commit(key: Key, seats: Sequence[Seat], draft: Path, existing: Existing, keep_old: bool) -> Path | None:
    """Documents of an earlier run stay only if they are this same exam in another format."""
    students = _students(key)
    record = contents(key, students, seats)
    made = {path.name: digest_of(path) for path in sorted(draft.iterdir()) if path.name != RECORD}
    edition = sha256(repr((record, key.exam.header, [x.group for x in students], made[KEY])).encode()).hexdigest()
    earlier = existing.record.files if existing.record else {}
    same = existing.record is not None and existing.record.edition == edition and not keep_old
    record |= {"edition": edition, "files": {**earlier, **made} if same else made}
    (draft / RECORD).write_text(json.dumps(record, ensure_ascii=False) + "\n", encoding="utf-8")
    retired = () if same else earlier
    return install(draft, existing.folder, retired, keep_old or existing.edited([*made, *retired]))


def _refuse_loss(existing: Existing, draft: Path, force: bool) -> bool:
    """Whether there is anything to lose."""
    loss = existing.loss(draft)
    if loss is not None and not force:
        raise loss
    return loss is not None
