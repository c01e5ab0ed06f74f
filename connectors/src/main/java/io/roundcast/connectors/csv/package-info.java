/** Text files and tables as people save them, with refusals that name the file, the line and the field. */
package io.roundcast.connectors.csv;
