/** Reads access logs, from start to end, as request events. */
package io.roundcast.connectors.logs;
