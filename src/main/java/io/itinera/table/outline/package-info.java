/** The polygons of shapefiles, GeoJSON and TopoJSON. */
@NullMarked
package io.itinera.table.outline;

import org.jspecify.annotations.NullMarked;
