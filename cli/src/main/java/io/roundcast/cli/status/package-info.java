/** The status page, and the routes of one area: its figures, its time line, its exports, and why an object airs. */
package io.roundcast.cli.status;
