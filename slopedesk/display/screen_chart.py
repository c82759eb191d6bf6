"""A chart as pixels for the window. Unlike a printed one, it may be dark."""

from matplotlib.backends.backend_agg import FigureCanvasAgg

from slopedesk.display import look
from slopedesk.display.charts import Chart
from slopedesk.display.plotting import figure_of


def screen_pixels(
    chart: Chart, width_px: int, height_px: int, px_per_pt: float, *, dark: bool
) -> tuple[bytes, int, int]:
    """The chart as RGBA bytes, with their width and height."""
    twins = look.DARK if dark else None
    with figure_of(chart, width_px / px_per_pt, height_px / px_per_pt, 72 * px_per_pt, twins) as figure:
        data, (width, height) = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    return data, width, height
