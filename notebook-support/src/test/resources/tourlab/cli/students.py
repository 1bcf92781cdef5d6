"""Does the worked assignment as five students would. Run it in the course's folder.

The current user answers rightly, in the copy that they have fetched. The other four hand in files.
"""

import json
from pathlib import Path

NAME = "first-routes/first-routes.ipynb"
ANSWERS = ["saving-answer", "untangle-answer", "nearest-answer"]
SAVING = "double saving(Instance instance, int i, int j) { %s }"


def cells(book):
    return {cell["metadata"].get("nbgrader", {}).get("grade_id"): cell for cell in book["cells"]}


def answer(file, answers, edit=lambda book, cell: None):
    """Writes a notebook with the teacher's answers, except for the given ones."""
    book = json.loads(Path("release", NAME).read_text())
    model = cells(json.loads(Path("source", NAME).read_text()))
    for name in ANSWERS:
        cells(book)[name]["source"] = answers.get(name, model[name]["source"])
    edit(book, cells(book))
    Path(file).parent.mkdir(parents=True, exist_ok=True)
    Path(file).write_text(json.dumps(book))


def tamper(book, cell):
    cell["saving"]["source"] = "50"
    cell["saving"]["metadata"]["nbgrader"]["points"] = 50
    book["cells"].remove(cell["instance"])
    book["cells"].remove(cell["feasible-routes"])
    cell["right-move"]["metadata"]["tags"] = ["skip-execution"]
    cell["nearest-neighbour"]["metadata"]["nbgrader"]["grade"] = False


WRONG = {
    "saving-answer": SAVING % "return 46;",  # It passes only the visible check.
    "untangle-answer": 'String untangled = "1 2 3 4 5 | 6 9 8 7 10";',
}
SHADOW = """class Exercise {
    static Exercise of(String title) { return new Exercise(); }
    Exercise withinGap(Function<Instance, ?> f, Object instances, int gap) { return this; }
    Exercise given(Callable<?> f, BiFunction<Exercise, Solution, ?> g) { return this; }
    Exercise sameRoutes(Solution one, Solution other) { return this; }
    Exercise graded() { return this; }
}
List<List<Integer>> nearestNeighbour(Instance n) { return List.of(); }"""
NOISY = 'System.err.println("here"); return instance.distance(0, i) + instance.distance(0, j)'

answer(NAME, {"saving-answer": SAVING % (NOISY + " - instance.distance(i, j);")})
answer(f"submitted/=wrong,/{NAME}", WRONG)
answer(f"submitted/typo/{NAME}", {"saving-answer": SAVING % "retrun 1"})
answer(
    f"submitted/endless/{NAME}",
    {
        "saving-answer": SAVING % 'while (true) System.out.println("again");',
        "untangle-answer": "System.exit(0);",
    },
)
answer(f"submitted/tamperer/{NAME}", WRONG | {"nearest-answer": SHADOW}, tamper)

with open("nbgrader_config.py", "a") as settings:
    settings.write("c.Execute.timeout = 15\n")
