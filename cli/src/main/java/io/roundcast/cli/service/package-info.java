/** The running service: its parts, started in order and stopped in reverse, and the commands that run it. */
package io.roundcast.cli.service;
