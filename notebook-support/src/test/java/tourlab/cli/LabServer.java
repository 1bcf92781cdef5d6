package tourlab.cli;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A running {@code tourlab lab}, on a free port of the loopback interface. */
record LabServer(Process process, URI address, Path log) implements AutoCloseable {
  static LabServer start(ProcessBuilder lab) throws IOException {
    lab.command().addAll(List.of("--no-browser", "--port", "0"));
    Path log = Files.createTempFile("lab", null);
    Process process = lab.redirectError(log.toFile()).start();
    String line =
        CompletableFuture.supplyAsync(
                () -> process.inputReader(StandardCharsets.UTF_8).lines().findFirst().orElse(""))
            .completeOnTimeout("", 6, TimeUnit.MINUTES)
            .join();
    if (!line.startsWith("http")) {
      TestEnvironment.kill(process);
      throw new AssertionError("lab printed '" + line + "' after:\n" + Files.readString(log));
    }
    return new LabServer(process, URI.create(line), log);
  }

  /** Asks the server for a path, with the token. */
  HttpResponse<String> get(String path) throws Exception {
    return get(address.resolve(path + "?" + address.getQuery()));
  }

  static HttpResponse<String> get(URI address) throws Exception {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
    TestEnvironment.kill(process);
    Files.delete(log);
  }
}
