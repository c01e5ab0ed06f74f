/** A small read-only HTTP server, its requests and its replies. */
package io.roundcast.cli.http;
