/** The {@code contacts} commands: contact plans and deliveries, planned offline or sent to the service. */
package io.roundcast.cli.contacts;
