/** Plans and progress as text for a terminal. */
package io.roundcast.cli.report;
