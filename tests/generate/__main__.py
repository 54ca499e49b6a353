"""python -m tests.generate"""

from tests.generate import FILES

for path, content in FILES.items():
    path.write_text(content(), encoding="utf-8", newline="\n")
    print(path)
