/** The HTTP routes. */
package io.roundcast.cli.http;
