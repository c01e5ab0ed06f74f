/** Cycles and placements in the formats that transmitters and caches read, and a folder that is kept current with them. */
package io.roundcast.connectors.export;
