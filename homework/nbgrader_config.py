# The settings of this course. nbgrader's manual describes many more.
from pathlib import Path

c = get_config()  # noqa: F821
course = Path(__file__).resolve().parent

# The name under which students find the course.
c.CourseDirectory.course_id = course.name

# The folder through which assignments are handed out and in. This one is for trying things out. On
# a JupyterHub, delete these lines, so that the hub's own exchange is used.
exchange = course / "exchange"
exchange.mkdir(exist_ok=True)
c.Exchange.root = str(exchange)

# The seconds for which a student's cell may run.
c.Execute.timeout = 30
