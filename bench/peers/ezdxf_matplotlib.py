"""Draws DXF files with ezdxf and Matplotlib, one for each line of JSON on standard input. Answers in seconds."""
import io
import json
import logging
import sys
import time

import matplotlib

matplotlib.use("agg")
import ezdxf
import matplotlib.pyplot as plt
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from ezdxf.addons.drawing.properties import LayoutProperties

logging.disable(logging.WARNING)
DPI = 100

for line in sys.stdin:
    job = json.loads(line)
    start = time.perf_counter()
    document = ezdxf.readfile(job["input"])
    model = document.modelspace()
    figure = plt.figure(figsize=(job["width"] / DPI, job["height"] / DPI), dpi=DPI)
    axes = figure.add_axes([0, 0, 1, 1])
    properties = LayoutProperties.from_layout(model)
    properties.set_colors("#ffffff")
    frontend = Frontend(RenderContext(document), MatplotlibBackend(axes, adjust_figure=False))
    frontend.log_message = lambda message: None
    frontend.draw_layout(model, layout_properties=properties)
    x0, y0, x1, y1 = job["window"]
    axes.set(xlim=(x0, x1), ylim=(y0, y1), aspect="auto")
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=DPI, facecolor="white")
    plt.close(figure)
    seconds = time.perf_counter() - start
    with open(job["output"], "wb") as file:
        file.write(png.getvalue())
    print(seconds, flush=True)
