/** Finds what a browser loads for a page or a style sheet, from its text. No script is run. */
package io.roundcast.connectors.parts;
