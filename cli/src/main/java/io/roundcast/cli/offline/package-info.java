/** Commands that work on log files, with no broker. */
package io.roundcast.cli.offline;
