"""Reads slbm's files with VTK, NumPy and Pillow.

check.py samples DIR | same DIR DIR
"""

import csv
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageSequence
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import (
    vtkXMLImageDataReader,
    vtkXMLMultiBlockDataReader,
    vtkXMLPImageDataReader,
    vtkXMLPolyDataReader,
    vtkXMLUniformGridAMRReader,
)

NAME = 'a<b>&"c",é'


def read(reader, path: Path):
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def array(image, name: str) -> np.ndarray:
    return vtk_to_numpy(image.GetPointData().GetArray(name))


def check_sample(folder: Path, depth: int) -> None:
    dimensions = 2 if depth == 1 else 3
    z, y, x = np.indices((depth, 5, 7))
    velocity = 20 * np.stack([0.001 * x, -0.002 * y, 0.003 * z], axis=-1)
    marks = (x + 10 * y + 100 * z).ravel()
    assert_allclose(
        np.load(folder / "velocity.npy"), velocity[..., :dimensions].squeeze()
    )

    single = np.load(folder / "single.npy")
    assert single.dtype == np.float32
    assert_allclose(single, velocity[..., :dimensions].squeeze(), rtol=1e-6)
    image = read(vtkXMLImageDataReader(), folder / "single.vti")
    assert_allclose(array(image, "velocity"), velocity.reshape(-1, 3), rtol=1e-6)

    entries = ElementTree.parse(folder / "flow.pvd").findall(".//DataSet")
    assert_allclose([float(entry.get("timestep")) for entry in entries], [0, 0.05, 0.1])
    images = [read(vtkXMLImageDataReader(), folder / e.get("file")) for e in entries]
    assert all(image.GetDimensions() == (7, 5, depth) for image in images)
    assert images[0].GetSpacing() == (0.5, 0.5, 0.5)
    assert_allclose(array(images[0], "velocity"), velocity.reshape(-1, 3))
    assert_allclose(array(images[2], NAME), marks)

    with open(folder / "flow.csv", encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert_allclose([float(row[NAME]) for row in rows], marks)
    assert_allclose([float(row["y"]) for row in rows], 0.5 * y.ravel())
    assert read(vtkPNGReader(), folder / "speed.png").GetDimensions()[0] > 700
    with Image.open(folder / "film.png") as film:
        frames = [frame.tobytes() for frame in ImageSequence.Iterator(film)]
    assert len(frames) == len(set(frames)) == 3


def check_surface(path: Path, measure: str, exact: float) -> None:
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(read(vtkXMLPolyDataReader(), path))
    sizes.Update()
    cells = sizes.GetOutput().GetCellData()
    for name in (measure, "area"):
        assert_allclose(vtk_to_numpy(cells.GetArray(name)).sum(), exact, rtol=0.01)
    assert_allclose(vtk_to_numpy(cells.GetArray("pressure")), 2)
    assert_allclose(vtk_to_numpy(cells.GetArray("mean_heat_flux")), 0.25)
    assert cells.GetArray("wall_shear_stress").GetNumberOfComponents() == 3


def check_blocks(folder: Path) -> None:
    """The blocks hold every cell that touches fluid, once, and few others."""
    whole = read(vtkXMLImageDataReader(), folder / "ring.vti")
    shape = whole.GetDimensions()[1::-1]
    density, solid = (array(whole, n).reshape(shape) for n in ("density", "solid"))
    blocks = read(vtkXMLMultiBlockDataReader(), folder / "ring.vtm")
    held = np.zeros(np.subtract(shape, 1))
    for block in map(blocks.GetBlock, range(blocks.GetNumberOfBlocks())):
        left, right, low, high = block.GetExtent()[:4]
        held[low:high, left:right] += 1
        nodes = np.ix_(range(low, high + 1), range(left, right + 1))
        assert_array_equal(array(block, "density"), density[nodes].ravel())
    corners = solid[1:, 1:] + solid[1:, :-1] + solid[:-1, 1:] + solid[:-1, :-1]
    assert held.max() == held[corners < 4].min() == 1
    assert held.mean() < 0.4


def check_levels(path: Path, volume: float) -> None:
    """Cells have their values where VTK puts them, and the visible fill the fluid."""
    reader = vtkXMLUniformGridAMRReader()
    reader.SetMaximumLevelsToReadByDefault(0)
    levels = read(reader, path)
    assert levels.GetNumberOfLevels() == 3
    visible = 0.0
    for level in range(3):
        for index in range(levels.GetNumberOfDataSets(level)):
            block = levels.GetDataSet(level, index)
            listed = [0.0] * 6
            levels.GetBounds(level, index, listed)
            assert_allclose(listed[:4], block.GetBounds()[:4])
            cells = block.GetCellData()
            density, solid = (cells.GetArray(n) for n in ("density", "solid"))
            for cell in range(block.GetNumberOfCells()):
                if block.IsCellVisible(cell) and not solid.GetValue(cell):
                    bounds = [0.0] * 6
                    block.GetCellBounds(cell, bounds)
                    low, high = np.reshape(bounds, (3, 2)).T
                    centre = (low + high) / 2
                    if centre[0] < 28.5:
                        visible += np.prod((high - low)[high > low])
                        exact = 1 + centre @ [1e-3, 1e-4, 1e-5]
                        assert abs(density.GetValue(cell) - exact) < 1e-14
    assert visible == volume
    series = json.loads((path.parent / "levels" / "flow.vthb.series").read_text())
    assert [entry["time"] for entry in series["files"]] == [0, 1]
    last = read(reader, path.parent / "levels" / series["files"][1]["name"])
    assert last.GetNumberOfLevels() == 3


def sorted_cells(folder: Path, name: str) -> np.ndarray:
    """The numbers of all levels, which then do not depend on the blocks."""
    reader = vtkXMLUniformGridAMRReader()
    reader.SetMaximumLevelsToReadByDefault(0)
    levels = read(reader, folder / "flow.vthb")
    parts = [
        vtk_to_numpy(levels.GetDataSet(level, index).GetCellData().GetArray(name))
        for level in range(levels.GetNumberOfLevels())
        for index in range(levels.GetNumberOfDataSets(level))
    ]
    return np.sort(np.concatenate(parts), axis=None)


def check_same(alone: Path, shared: Path) -> None:
    first, second = (
        json.loads((d / "summary.json").read_text()) for d in (alone, shared)
    )
    for name in ("density", "velocity"):
        expected = np.load(alone / f"{name}.npy")
        assert_array_equal(np.load(shared / f"{name}.npy"), expected)
        if first["levels"] > 0:
            assert_array_equal(sorted_cells(shared, name), sorted_cells(alone, name))
        else:
            whole = array(read(vtkXMLImageDataReader(), alone / "flow.vti"), name)
            pieces = array(read(vtkXMLPImageDataReader(), shared / "flow.pvti"), name)
            assert_array_equal(pieces, whole)
    assert first["steps"] == second["steps"]
    assert second.get("drag") == first.get("drag")


if sys.argv[1] == "samples":
    check_sample(Path(sys.argv[2], "D2Q9"), 1)
    check_sample(Path(sys.argv[2], "D3Q19"), 3)
    check_surface(Path(sys.argv[2], "D2Q9", "ball.vtp"), "Length", 12 * np.pi)
    check_surface(Path(sys.argv[2], "D3Q19", "ball.vtp"), "Area", 144 * np.pi)
    check_blocks(Path(sys.argv[2]))
    check_levels(Path(sys.argv[2], "D2Q9", "levels.vthb"), 28 * 20)
    check_levels(Path(sys.argv[2], "D3Q19", "levels.vthb"), 28 * 20 * 12)
else:
    check_same(Path(sys.argv[2]), Path(sys.argv[3]))
print("readers agree:", *sys.argv[1:])
