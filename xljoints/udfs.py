"""Every sheet function, as xlwings imports and calls it."""

from xljoints.functions.registry import all_functions
from xljoints.hosts.excel.bridge import as_udf

globals().update({name: as_udf(function) for name, function in all_functions().items()})
