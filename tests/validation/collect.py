import importlib
import pkgutil

import tests.validation


def sections():
    """(TITLE, CASES) of every module in this folder that has them."""
    names = sorted(module.name for module in pkgutil.iter_modules(tests.validation.__path__))
    modules = [importlib.import_module(f"tests.validation.{n}") for n in names if not n.startswith("test_")]
    return [(module.TITLE, module.CASES) for module in modules if hasattr(module, "CASES")]
