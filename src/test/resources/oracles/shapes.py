"""shapes.py SEED COUNT: random shapefiles within 9-11 E and 40-42 N, and the area that GDAL gives each.

Each line has a file, how its rings run, and its area in degrees of longitude times the sine of latitude.
"""
import math
import random
import struct
import sys
from pathlib import Path

from osgeo import ogr, osr

ogr.UseExceptions()
random.seed(int(sys.argv[1]))


def ring(x, y, radius):
    """A star, or a box on a lattice, so that some rings touch or share edges."""
    if random.random() < 0.3:
        w, s, e, n = (round(v * 20) / 20 for v in (x - .7 * radius, y - .7 * radius, x + .7 * radius, y + .7 * radius))
        points = [(w, s), (max(e, w + .05), s), (max(e, w + .05), max(n, s + .05)), (w, max(n, s + .05))]
    else:
        count, turn = random.randint(5, 12), random.uniform(0, 7)
        points = [(x + r * math.cos(turn + k * math.tau / count), y + r * math.sin(turn + k * math.tau / count))
                  for k in range(count) for r in [radius * random.uniform(.6, 1)]]
    return ogr.CreateGeometryFromWkt("POLYGON((%s))" % ",".join("%r %r" % p for p in points + points[:1]))


def polygons(shape):
    if shape.GetGeometryName() == "POLYGON":
        return [] if shape.IsEmpty() else [shape.Clone()]
    return [p for k in range(shape.GetGeometryCount()) for p in polygons(shape.GetGeometryRef(k))]


def land(x, y, radius):
    """Land with a lake, in which there may be an island with a lake, and so on."""
    shore = ring(x, y, radius)
    if radius < .1 or random.random() < .25:
        return polygons(shore)
    x, y = (v + radius * random.uniform(-.1, .1) for v in (x, y))
    return polygons(shore.Difference(ring(x, y, .55 * radius))) + land(x, y, radius * random.uniform(.2, .55))


def multipolygon(parts):
    whole = ogr.Geometry(ogr.wkbMultiPolygon)
    for part in parts:
        whole.AddGeometry(part)
    return whole


def write(path, shape):
    degrees = osr.SpatialReference()
    degrees.ImportFromEPSG(4326)
    file = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(str(path))
    layer = file.CreateLayer("r", degrees, ogr.wkbMultiPolygon)
    layer.CreateField(ogr.FieldDefn("name", ogr.OFTString))
    feature = ogr.Feature(layer.GetLayerDefn())
    feature["name"] = "A"
    feature.SetGeometry(shape)
    layer.CreateFeature(feature)


def rings_of(shape):
    """Each ring's points, and whether it is a hole."""
    return [(part.GetGeometryRef(k).GetPoints(), k > 0) for part in polygons(shape) for k in range(part.GetGeometryCount())]


def rewrite(path, rings, clockwise):
    """Sets the order and direction of the rings. GDAL's writer reverses some parts that overlap."""
    rings = [r if (sum(p[0] * q[1] - p[1] * q[0] for p, q in zip(r, r[1:])) < 0) == clockwise(hole) else r[::-1]
             for r, hole in rings]
    path.write_bytes(path.read_bytes()[:152]
                     + b"".join(struct.pack("<i", sum(map(len, rings[:k]))) for k in range(len(rings)))
                     + b"".join(struct.pack("<2d", *p) for r in rings for p in r))


def area(shape):
    shape.Segmentize(.01)
    return sum((-1 if hole else 1) * abs(sum((q[0] - p[0]) * (math.sin(math.radians(p[1])) + math.sin(math.radians(q[1])))
                                             for p, q in zip(r, r[1:]))) / 2 for r, hole in rings_of(shape))


CLOCKWISE = dict(overlapping=lambda hole: not hole, right=lambda hole: not hole, reversed=lambda hole: hole,
                 clockwise=lambda hole: True, anticlockwise=lambda hole: False, any=lambda hole: random.random() < .5)
for draw in range(int(sys.argv[2])):
    parts = multipolygon([p for _ in range(random.randint(1, 3))
                          for p in land(random.uniform(9.6, 10.4), random.uniform(40.6, 41.4), random.uniform(.15, .55))])
    union = parts.UnionCascaded()
    way = random.choice(["overlapping"] * 3 + list(CLOCKWISE))
    # Only a file in the usual order and direction can say which of its overlapping rings are land.
    shape = parts if way == "overlapping" else union
    rings = rings_of(shape)
    if way != "overlapping":
        random.shuffle(rings)
    write(path := Path(f"r{draw}.shp"), shape)
    rewrite(path, rings, CLOCKWISE[way])
    print(path, way, area(union), sep="\t")
