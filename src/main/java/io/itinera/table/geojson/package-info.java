/** Outlines from GeoJSON and TopoJSON. */
@NullMarked
package io.itinera.table.geojson;

import org.jspecify.annotations.NullMarked;
