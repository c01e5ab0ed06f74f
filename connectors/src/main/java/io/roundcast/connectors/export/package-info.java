/** A cycle in the formats that other transmitters read, and a folder that is kept current with them. */
package io.roundcast.connectors.export;
