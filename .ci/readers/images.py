"""Writes one pattern of grey levels with NumPy, Pillow and Netpbm, for Images.java."""

import itertools
import subprocess
import sys
from pathlib import Path

import numpy as np
from PIL import Image

folder = Path(sys.argv[1])
z, y, x = np.indices((3, 11, 19))
solid = (x * x + 3 * y + 5 * z + x * y) % 7 < 3

types = "b1 i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split()
for kind, end, order, axes in itertools.product(types, "<>", "CF", (2, 3)):
    values = np.array(solid if axes == 3 else solid[0], dtype=end + kind, order=order)
    np.save(folder / f"{kind}-{ord(end)}-{order}-{axes}.npy", values)
for version in (2, 3):
    with open(folder / f"version-{version}.npy", "wb") as file:
        np.lib.format.write_array(file, solid, version=(version, 0))
np.savez(folder / "stored.npz", solid)
np.savez_compressed(folder / "deflated.npz", rock=solid)

methods = "raw tiff_lzw tiff_adobe_deflate packbits".split()
for kind, method in itertools.product("b1 u1 u2 i4 f4".split(), methods):
    first, *rest = (Image.fromarray(page[::-1].astype(kind)) for page in solid)
    path = folder / f"{kind}-{method}.tif"
    first.save(path, save_all=True, append_images=rest, compression=method)

# Noise within the dark and the light levels makes the encoders use every filter.
noise = np.random.default_rng(1).random((11, 19, 3))
colours = (np.where(solid[0, ::-1, :, None], 0.7, 0) + 0.3 * noise).clip(0, 1)
for mode in "1 L LA P RGB RGBA".split():
    picture = Image.fromarray((255 * colours).astype("u1"))
    picture.convert(mode, dither=Image.Dither.NONE).save(folder / f"pillow-{mode}.png")
    picture.convert(mode, dither=Image.Dither.NONE).save(folder / f"pillow-{mode}.tif")


def netpbm(values: np.ndarray, white: int) -> bytes:
    kind = "P3" if values.ndim == 3 else "P2"
    levels = " ".join(str(round(white * value)) for value in values.ravel())
    return f"{kind} 19 11 {white}\n{levels}\n".encode()


filters = "nofilter sub up avg paeth".split()
for depth, tinted, veiled, laced, method in itertools.product(
    (1, 2, 4, 8, 16), (False, True), (False, True), (False, True), filters
):
    white = 2**depth - 1
    options = [f"-{method}"] + ["-interlace"] * laced + ["-force"] * (depth >= 8)
    values = colours if tinted else colours[..., 0]
    if veiled:
        (folder / "alpha.pgm").write_bytes(netpbm(0.9 + 0.1 * noise[..., 0], white))
        options.append(f"-alpha={folder / 'alpha.pgm'}")
    png = subprocess.run(
        ["pnmtopng", "-quiet", *options],
        input=netpbm(values, white),
        capture_output=True,
        check=True,
    ).stdout
    (folder / f"netpbm-{depth}-{tinted}-{veiled}-{laced}-{method}.png").write_bytes(png)
(folder / "alpha.pgm").unlink()
