"""Native charts in the templates' look."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
from openpyxl.chart.series import Series as BarSeries
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun

from xljoints.templates.kit import style
from xljoints.templates.kit.ranges import Range

Limits = tuple[float | None, float | None]


@dataclass(frozen=True)
class Series:
    """`x` and `y` must hold no text: Excel then plots against 1, 2, 3. A bar chart's `x` are its labels."""

    name: str | Range
    x: Range
    y: Range
    draw: Literal["line", "dashed", "points", "line and points"] = "line"
    # An index into the series colours, to pair one series with another.
    colour: int | None = None


@dataclass(frozen=True)
class Chart:
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    _: KW_ONLY
    bars: bool = False
    log_x: bool = False
    log_y: bool = False
    x_format: str = "General"
    y_format: str = "General"
    x_limits: Limits = (None, None)
    y_limits: Limits = (None, None)


def native_chart(chart: Chart) -> Any:
    native: Any = BarChart() if chart.bars else ScatterChart(scatterStyle="lineMarker")
    native.varyColors = native.roundedCorners = False
    native.title = _title(chart.title, 10, bold=True)
    native.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=_line(style.RULE, 0.5))
    native.series = [_series(item, index, chart.bars) for index, item in enumerate(chart.series)]
    _style_axis(native.x_axis, chart.x_title, chart.x_format, chart.log_x, chart.x_limits)
    _style_axis(native.y_axis, chart.y_title, chart.y_format, chart.log_y, chart.y_limits)
    native.x_axis.axPos = "b"
    if chart.bars:
        native.x_axis.majorGridlines = None
    if len(chart.series) > 1:
        native.legend.position, native.legend.overlay, native.legend.txPr = "b", False, _text_style(8)
    else:
        native.legend = None
    return native


def _series(item: Series, index: int, bars: bool) -> Any:
    colour = style.SERIES_COLOURS[(index if item.colour is None else item.colour) % len(style.SERIES_COLOURS)]
    name = SeriesLabel(v=item.name) if isinstance(item.name, str) else SeriesLabel(StrRef(str(item.name)))
    values = NumDataSource(NumRef(str(item.y)))
    if bars:
        labels, fill = AxDataSource(strRef=StrRef(str(item.x))), GraphicalProperties(solidFill=colour)
        return BarSeries(index, index, name, fill, cat=labels, val=values, invertIfNegative=False)
    series: Any = XYSeries(index, index, name, xVal=AxDataSource(NumRef(str(item.x))), yVal=values)
    series.smooth = False
    series.spPr = GraphicalProperties(ln=LineProperties(noFill=True))
    if item.draw != "points":
        series.spPr.ln = _line(colour, 1.5, "dash" if item.draw == "dashed" else "solid")
    series.marker.symbol = "circle" if "points" in item.draw else "none"
    series.marker.size = 5
    series.marker.spPr = GraphicalProperties(solidFill=colour, ln=_line(colour, 0.5))
    return series


def _style_axis(axis: Any, title: str, number_format: str, log: bool, limits: Limits) -> None:
    axis.delete = False
    axis.title = _title(title, 8.5) if title else None
    axis.number_format = number_format
    axis.numFmt.sourceLinked = False
    axis.tickLblPos, axis.txPr = "low", _text_style(8)
    axis.majorGridlines = ChartLines(GraphicalProperties(ln=_line("E3E7ED", 0.5)))
    axis.spPr = GraphicalProperties(ln=_line(style.GREY, 0.75))
    axis.scaling.min, axis.scaling.max = limits
    axis.scaling.logBase = 10 if log else None


def _line(colour: str, points: float, dash: Any = "solid") -> LineProperties:
    return LineProperties(solidFill=colour, w=int(points * 12700), prstDash=dash)


def _characters(size: float, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=int(size * 100), b=bold, solidFill=style.NAVY, latin=Font(style.FONT))


def _text_style(size: float) -> RichText:
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_characters(size)), r=[])])


def _title(text: str, size: float, bold: bool = False) -> Title:
    look = _characters(size, bold)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=look), r=[RegularTextRun(look, text)])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)
