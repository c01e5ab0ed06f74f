/** The {@code usage} commands: samples of tasks' demand, planned offline or sent to the service. */
package io.roundcast.cli.usage;
