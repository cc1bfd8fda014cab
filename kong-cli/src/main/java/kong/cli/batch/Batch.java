package kong.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Csv;
import kong.cli.output.Json;
import kong.cli.output.NetAnswer;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Failures;
import kong.cli.process.Invocation;
import kong.model.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * One command on many nets. Several nets are solved at a time, each with its own clock. The lines
 * come out in the order of the files, and a net that fails costs only its own line.
 */
public final class Batch {
  /** The command. Several threads call it at once. */
  public interface Job {
    NetAnswer answer(InputOptions input, Invocation invocation) throws IOException;
  }

  /**
   * What the command tells about itself.
   *
   * @param columns the names of the cells in {@link NetAnswer#row}
   * @param extension that of a result file in the notation {@code text}
   */
  public record Profile(
      List<String> columns, String extension, int threads, boolean requireComplete) {}

  private static final long PROGRESS_MILLIS = 200;

  private final Job job;
  private final Profile profile;
  private final InputOptions input;
  private final Format format;
  private final @Nullable Path outputFolder;
  private final Invocation invocation;
  private final NetList nets;
  private final BatchProgress progress;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger unfinished;

  /** Nets share this lock. One that lacked memory takes it alone, to try again. */
  private final ReadWriteLock heap = new ReentrantReadWriteLock();

  /** A failure that is not one net's, such as that of standard output. */
  private volatile @Nullable Throwable fatal;

  public Batch(
      Job job,
      Profile profile,
      InputOptions input,
      List<Path> more,
      BatchOptions options,
      FormatOption format,
      Invocation invocation)
      throws IOException {
    List<Path> arguments = new ArrayList<>(List.of(input.file));
    arguments.addAll(more);
    outputFolder = options.outputFolder;
    if (arguments.stream().anyMatch(InputOptions::isDash)
        && (arguments.size() > 1 || outputFolder != null)) {
      throw CommandException.usage("standard input goes with neither other nets nor --output-dir");
    }
    boolean lines = format.value == Format.JSON || format.value == Format.CSV;
    if (outputFolder == null && format.given && !lines) {
      throw CommandException.usage(
          "several nets need --format json or csv, or --output-dir for a file each");
    }
    this.job = job;
    this.profile = profile;
    this.input = input;
    this.format = outputFolder == null && !lines ? Format.JSON : format.value;
    this.invocation = invocation;
    nets = new NetList(arguments);
    progress = new BatchProgress(invocation, nets.files().size());
    unfinished = new AtomicInteger(nets.files().size());
  }

  public ExitStatus run(OutputFile output) throws IOException {
    if (outputFolder != null) {
      if (output.file != null && format != Format.CSV) {
        throw CommandException.usage("beside --output-dir, -o is for the table of --format csv");
      }
      createFolder(outputFolder);
    }
    if (nets.skipped() > 0) {
      invocation.note("left out " + nets.skipped() + " file(s) without the extension of a net");
    }
    output.write(invocation, this::solveAll);
    return progress.conclude(profile.requireComplete());
  }

  private void solveAll(OutputStream out) throws IOException {
    if (format == Format.CSV) {
      out.write(Csv.row(NetOutcome.header(profile.columns())).getBytes(UTF_8));
    }
    if (nets.files().stream()
        .allMatch(
            file ->
                !InputOptions.isDash(file) && (Files.isRegularFile(file) || !Files.exists(file)))) {
      // Reading a file always ends, unlike reading a pipe, so a signal can wait for the lines.
      invocation.deferSignals();
    }
    OrderedLines lines = new OrderedLines(out);
    List<Thread> workers = new ArrayList<>();
    for (int i = 0; i < workers(); i++) {
      Thread worker = new Thread(() -> work(lines), "kong-batch-" + i);
      workers.add(worker);
      worker.start();
    }
    try {
      for (Thread worker : workers) {
        for (worker.join(PROGRESS_MILLIS); worker.isAlive(); worker.join(PROGRESS_MILLIS)) {
          progress.show();
        }
      }
    } catch (InterruptedException interrupted) {
      invocation.interrupt();
      throw new InterruptedIOException();
    }
    if (fatal instanceof IOException failure) {
      throw failure;
    }
    if (fatal != null) {
      throw new IllegalStateException(fatal);
    }
  }

  private int workers() {
    return Math.min(profile.threads(), nets.files().size());
  }

  private void work(OrderedLines lines) {
    try {
      while (!invocation.isInterrupted()) {
        int number = next.getAndIncrement();
        if (number >= nets.files().size()) {
          return;
        }
        NetOutcome outcome = solve(nets.files().get(number));
        if (fatal != null) {
          // The failure cut this net short, and its line can no longer be written.
          return;
        }
        unfinished.decrementAndGet();
        progress.add(number, outcome.status());
        outcome.namedMessages().forEach(invocation::log);
        try (OutputStream line = lines.open(number)) {
          write(outcome, line);
        }
      }
    } catch (IOException | RuntimeException | Error failure) {
      fatal = fatal == null ? failure : fatal;
      invocation.interrupt();
      lines.abandon();
    }
  }

  private void write(NetOutcome outcome, OutputStream line) throws IOException {
    invocation.status("");
    if (format == Format.CSV) {
      line.write(Csv.row(outcome.row(profile.columns().size())).getBytes(UTF_8));
    } else if (outputFolder == null) {
      Json.writeObject(line, outcome::writeFields);
    }
  }

  private NetOutcome solve(Path file) {
    int share = profile.threads() / Math.min(workers(), unfinished.get());
    NetOutcome outcome = holding(heap.readLock(), () -> attempt(file, share));
    boolean crowded = workers() > 1 && Failures.blamesMemory(outcome.error());
    return crowded ? holding(heap.writeLock(), () -> attempt(file, profile.threads())) : outcome;
  }

  private static NetOutcome holding(Lock lock, Supplier<NetOutcome> attempt) {
    lock.lock();
    try {
      return attempt.get();
    } finally {
      lock.unlock();
    }
  }

  private NetOutcome attempt(Path file, int threads) {
    InputOptions net = input.forFile(file);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Invocation part = invocation.forOneNet(threads, err);
    try {
      NetAnswer answer = job.answer(net, part);
      save(answer, file);
      answer.conclude();
      return new NetOutcome(
          net.name(), answer.status(), part.elapsed().toNanos(), answer, "", lines(err));
    } catch (IOException | RuntimeException | Error problem) {
      CommandException failure = Failures.classify(problem);
      String error = String.valueOf(failure.getMessage());
      part.log("kong: " + error);
      return new NetOutcome(
          net.name(), failure.status(), part.elapsed().toNanos(), null, error, lines(err));
    }
  }

  private void save(NetAnswer answer, Path file) throws IOException {
    if (outputFolder != null) {
      String extension =
          format == Format.JSON || format == Format.LIST ? format.toString() : profile.extension();
      Path target = outputFolder.resolve(nets.relative(file) + "." + extension);
      createFolder(Objects.requireNonNull(target.getParent()));
      AtomicFile.write(target, out -> answer.write(format, out));
    }
  }

  private static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.exists(folder) && !Files.isDirectory(folder)) {
        throw new CommandException(ExitStatus.FILE, folder + ": Not a directory");
      }
      Files.createDirectories(folder);
    }
  }

  private static List<String> lines(ByteArrayOutputStream text) {
    return text.toString(UTF_8).lines().toList();
  }
}
