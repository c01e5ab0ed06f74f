package io.roundcast.cli;

import io.roundcast.cli.air.ReceiveCommand;
import io.roundcast.cli.air.TransmitCommand;
import io.roundcast.cli.contacts.ContactsCommand;
import io.roundcast.cli.demo.DemoCommand;
import io.roundcast.cli.logs.ReadCommand;
import io.roundcast.cli.offline.PlanCommand;
import io.roundcast.cli.replay.ReplayCommand;
import io.roundcast.cli.service.RunCommand;
import io.roundcast.cli.service.ShipCommand;
import io.roundcast.cli.service.Shutdown;
import io.roundcast.cli.solve.SolveCommand;
import io.roundcast.cli.topics.SendCommand;
import io.roundcast.cli.topics.TailCommand;
import io.roundcast.cli.topics.TopicsCommand;
import io.roundcast.cli.usage.UsageCommand;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.topics.KafkaFaults;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code roundcast} command. It exits 0 when done, 2 on bad input or usage, and 1 on anything else. */
@Command(
        name = "roundcast",
        description = "Turns live demand into broadcast schedules.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final int MAX_CAUSES = 20;
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            PlanCommand.class,
            ReplayCommand.class,
            ReadCommand.class,
            SolveCommand.class,
            ContactsCommand.class,
            UsageCommand.class,
            TransmitCommand.class,
            ReceiveCommand.class,
            ShipCommand.class,
            SendCommand.class,
            TailCommand.class,
            TopicsCommand.class);

    private Main() {}

    public static void main(String[] args) {
        // The JDK reads these once, when its first HTTP server starts.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", "1000");
        Logging.toStandardError();
        Shutdown.install();
        Shutdown.exit(run(writer(FileDescriptor.out, false), writer(FileDescriptor.err, true), args));
    }

    /** Runs one command, with results going to {@code out} and all else to {@code err}, and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine parser = parserFor(args)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, unused) -> refuseUsage(fault, err))
                .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err));
        int status;
        try {
            status = parser.execute(args);
        } catch (OutOfMemoryError full) {
            err.println("roundcast: " + Logging.describe(full));
            status = 2;
        }
        out.flush();
        err.flush();
        return status;
    }

    /** Reading every command's options takes a noticeable time, so only the one that is named is read. */
    static CommandLine parserFor(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine parser = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
        return parser;
    }

    private static int refuseUsage(ParameterException fault, PrintWriter err) {
        CommandLine command = fault.getCommandLine();
        if (command.getParent() == null && !(fault instanceof UnmatchedArgumentException)) {
            command.usage(err);
            return 2;
        }
        err.println("roundcast: " + fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int report(Exception fault, PrintWriter err) {
        Optional<Throwable> mendable = mendableCauseOf(fault);
        if (mendable.isPresent()) {
            err.println("roundcast: " + mendable.get().getMessage());
            return 2;
        }
        err.println("roundcast: " + Logging.describe(fault));
        if (Logging.isDebug()) {
            fault.printStackTrace(err);
        }
        return 1;
    }

    /** The fault as the user can mend it, if it is bad input, a refusal by Kafka, or a registry that cannot be used. */
    private static Optional<Throwable> mendableCauseOf(Exception fault) {
        if (fault instanceof BadInputException) {
            return Optional.of(fault);
        }
        return Stream.<Throwable>iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(RegistryUnavailableException.class::isInstance)
                .findFirst()
                .or(() -> KafkaFaults.refusalIn(fault));
    }

    private static PrintWriter writer(FileDescriptor stream, boolean flushEachLine) {
        return new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), flushEachLine);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"roundcast " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
