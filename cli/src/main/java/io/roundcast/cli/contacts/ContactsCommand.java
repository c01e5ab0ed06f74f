package io.roundcast.cli.contacts;

import picocli.CommandLine.Command;

/** {@code contacts}: the commands that read contact plans. */
@Command(
        name = "contacts",
        description = "Plans transfers in the windows of contact plans, or sends the plans to the service.",
        subcommands = {PlanContactsCommand.class, SendContactsCommand.class})
public final class ContactsCommand {}
