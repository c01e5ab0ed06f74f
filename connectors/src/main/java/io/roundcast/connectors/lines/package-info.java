/** From files to lines of bytes: globs, gzip, line ends and the limit on a line's length. Knows no format. */
package io.roundcast.connectors.lines;
