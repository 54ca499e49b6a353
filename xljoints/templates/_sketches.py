"""The drawings that show what each dimension of a template means."""

from xljoints.templates.kit import Sketch


def bolted_joint(head: str, hole: str, available: str, thickness: str, axial: str, shear: str, tapped: bool) -> Sketch:
    """The labels are the card's own."""
    sketch = Sketch(170, 58)
    for left, right in ((50, 79), (91, 120)):
        sketch.rectangle((left, 28), (right, 38))
        if not tapped:
            sketch.rectangle((left, 16), (right, 28), "light")
    if tapped:
        sketch.rectangle((50, 10), (120, 28), "light")
    sketch.rectangle((81, 14 if tapped else 7), (89, 38), "dark")
    sketch.rectangle((75, 38), (95, 44), "dark")
    if not tapped:
        sketch.rectangle((76, 10), (94, 16), "dark")
    sketch.line((85, 5), (85, 46), dashed=True, weight=0.15)
    sketch.dimension((75, 44), (95, 44), head, 6)
    sketch.leader((90, 34), (104, 47), hole)
    sketch.dimension((50, 10 if tapped else 16), (120, 10 if tapped else 16), available, -5 if tapped else -11)
    sketch.dimension((120, 28), (120, 38), thickness, 5)
    if tapped:
        sketch.dimension((120, 14), (120, 28), "engaged_length", 5)
    else:
        sketch.dimension((120, 16), (120, 28), thickness.replace("1", "2"), 5)
    sketch.arrow((56, 38), (56, 52), axial)
    sketch.arrow((50, 33), (22, 33), shear)
    return sketch


def laminate() -> Sketch:
    sketch = Sketch(170, 44)
    for ply in range(4):
        sketch.rectangle((22, 10 + 6 * ply), (62, 16 + 6 * ply), "metal" if ply % 2 else "light")
    sketch.text((42, 13), "ply 1, at z = -h/2")
    sketch.text((42, 31), "last ply")
    sketch.dimension((62, 10), (62, 34), "h", 4)
    sketch.arrow((14, 22), (14, 40), "z", "ink")
    sketch.moment((68, 22), 9, (70, -70), "Mx")
    sketch.rectangle((110, 8), (145, 30), "light")
    sketch.line((114, 12), (140, 26), weight=0.5)
    sketch.line((114, 12), (141, 12), dashed=True, weight=0.15)
    sketch.text((131, 15.5), "angle")
    sketch.arrow((145, 19), (162, 19), "Nx")
    sketch.arrow((127, 30), (127, 42), "Ny")
    return sketch


def single_lap(crack: bool = False) -> Sketch:
    sketch = Sketch(170, 40)
    sketch.rectangle((18, 14), (105, 19))
    sketch.rectangle((65, 19), (105, 21), "adhesive")
    sketch.rectangle((65, 21), (152, 26))
    load = "stress_max" if crack else "load"
    sketch.arrow((18, 16.5), (2, 16.5), load)
    sketch.arrow((152, 23.5), (168, 23.5), load)
    sketch.dimension((65, 26), (105, 26), "overlap", 7)
    sketch.dimension((18, 14), (65, 14), "free_length", -7)
    sketch.leader((100, 20), (112, 12), "adhesive thickness")
    sketch.leader((40, 17), (34, 29), "adherend")
    if crack:
        sketch.rectangle((65, 19), (72, 21), "crack")
        sketch.rectangle((98, 19), (105, 21), "crack")
        sketch.dimension((65, 19), (72, 19), "a", -12)
    else:
        sketch.arrow((85, 8), (98, 8), "x", "ink")
    return sketch


def doubler() -> Sketch:
    sketch = Sketch(170, 38)
    sketch.rectangle((38, 12), (132, 17))
    sketch.rectangle((60, 17), (110, 19), "adhesive")
    sketch.rectangle((60, 19), (110, 23), "light")
    sketch.text((85, 14.5), "skin")
    sketch.leader((108, 22), (118, 30), "doubler or flange")
    sketch.dimension((60, 23), (110, 23), "overlap", 7)
    sketch.arrow((38, 14.5), (20, 14.5), "load")
    sketch.arrow((132, 14.5), (150, 14.5), "load")
    sketch.moment((146, 14.5), 8, (70, -70), "moment")
    sketch.moment((24, 14.5), 8, (110, 250), "moment")
    sketch.arrow((85, 4), (98, 4), "x", "ink")
    return sketch


def cracked_section() -> Sketch:
    sketch = Sketch(170, 46)
    sketch.rectangle((8, 14), (68, 30))
    sketch.ellipse((38, 30), (14, 9), "crack", (180, 360))
    sketch.dimension((38, 30), (52, 30), "c", 6)
    sketch.dimension((38, 21), (38, 30), "a")
    sketch.dimension((8, 14), (68, 14), "width", -6)
    sketch.dimension((68, 14), (68, 30), "thickness", 3)
    sketch.text((8, 42), "surface; stress acts out of the page", "lm")
    for y, name, start, stop in ((34, "centre", 116, 136), (20, "edge", 96, 112), (6, "hole through", 130, 142)):
        sketch.rectangle((96, y), (156, y + 5))
        sketch.rectangle((start, y), (stop, y + 5), "crack")
        sketch.dimension((126 if name == "centre" else start, y + 5), (stop, y + 5), "a", 2)
        sketch.text((157, y + 2.5), name.split()[0], "lm")
    sketch.rectangle((122, 6), (130, 11), "white")
    return sketch


def bonded_face() -> Sketch:
    sketch = Sketch(170, 44)
    sketch.rectangle((40, 21), (120, 28))
    sketch.rectangle((60, 19.5), (120, 21), "adhesive")
    sketch.rectangle((60, 11), (150, 19.5), "light")
    sketch.text((90, 24.5), "adherend 1")
    sketch.text((105, 15), "adherend 2")
    sketch.arrow((40, 24.5), (14, 24.5), "axial_load")
    sketch.arrow((58, 28), (58, 42), "shear_load")
    sketch.moment((44, 24.5), 9, (200, 100), "")
    sketch.text((36, 37), "moment", "mm", "load")
    sketch.dimension((60, 11), (120, 11), "overlap", -5)
    sketch.dimension((120, 21), (120, 28), "thickness_1", 4)
    return sketch


def double_cantilever() -> Sketch:
    sketch = Sketch(170, 40)
    sketch.rectangle((30, 21), (130, 26))
    sketch.rectangle((30, 14), (130, 19))
    sketch.rectangle((72, 19), (130, 21), "adhesive")
    sketch.arrow((32, 26), (32, 38), "load")
    sketch.arrow((32, 14), (32, 2), "load")
    sketch.dimension((32, 26), (72, 26), "crack_length", 3)
    sketch.dimension((130, 21), (130, 26), "arm_thickness", 4)
    return sketch
