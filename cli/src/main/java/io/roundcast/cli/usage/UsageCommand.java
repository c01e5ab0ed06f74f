package io.roundcast.cli.usage;

import picocli.CommandLine.Command;

/** {@code usage}: the commands that read usage samples. */
@Command(
        name = "usage",
        description = "Decides from usage samples which tasks may run, or sends the samples to the service.",
        subcommands = {PlanUsageCommand.class, SendUsageCommand.class})
public final class UsageCommand {}
