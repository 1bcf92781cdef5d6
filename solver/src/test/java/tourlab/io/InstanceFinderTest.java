package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tourlab.io.catalog.InstanceFinder;
import tourlab.io.file.Checksums;
import tourlab.problem.InputException;

/** Downloads come from a loopback server of the test's own. */
@Timeout(20)
class InstanceFinderTest {
  private static final byte[] FILE =
      Fixtures.text("made/eight.vrp").getBytes(StandardCharsets.UTF_8);

  private final AtomicInteger requests = new AtomicInteger();
  private HttpServer server;

  @TempDir Path cache;
  @TempDir Path folder;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  private void serve(int status, int promised, byte[] body) {
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(status, promised);
          exchange.getResponseBody().write(body);
          exchange.getResponseBody().flush();
          exchange.getResponseBody().close();
        });
  }

  private byte[] find(String name, int port, Duration timeout) {
    InstanceFinder.Published entry =
        new InstanceFinder.Published(
            "T-n9-k3", Checksums.of(FILE), "http://127.0.0.1:" + port + "/T-n9-k3.vrp");
    return new InstanceFinder(
            List.of(entry), List.of(), Optional.of(folder), cache, timeout, Map.of())
        .find(name, note -> {})
        .bytes()
        .orElseThrow();
  }

  private byte[] find(String name) {
    return find(name, server.getAddress().getPort(), Duration.ofSeconds(5));
  }

  private void assertFails(Runnable attempt, String cause) {
    assertThatThrownBy(attempt::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause)
        .hasMessageContaining("save it as " + cache.resolve("T-n9-k3.vrp"));
    assertThat(cache).isEmptyDirectory();
  }

  @Test
  void aDownloadIsCachedAndADamagedCacheIsFetchedAgain() throws IOException {
    serve(200, FILE.length, FILE);
    assertThat(find("T-n9-k3")).isEqualTo(FILE);
    assertThat(find("t-N9-k3")).isEqualTo(FILE);
    assertThat(requests).hasValue(1);
    Files.writeString(cache.resolve("T-n9-k3.vrp"), "NAME");
    assertThat(find("T-n9-k3")).isEqualTo(FILE);
    assertThat(cache.resolve("T-n9-k3.vrp")).hasBinaryContent(FILE);
  }

  @Test
  void aWrongChecksumIsRefused() {
    serve(200, FILE.length, new byte[FILE.length]);
    assertFails(() -> find("T-n9-k3"), "wrong checksum");
  }

  @Test
  void aCutTransferIsRefused() {
    serve(200, FILE.length, Arrays.copyOf(FILE, 100));
    assertFails(() -> find("T-n9-k3"), "cut after 100 of " + FILE.length);
  }

  @Test
  void anErrorPageIsRefused() {
    serve(404, 1, new byte[1]);
    assertFails(() -> find("T-n9-k3"), "status 404");
  }

  @Test
  void aServerThatNeverAnswersIsGivenUpOn() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      assertFails(
          () -> find("T-n9-k3", silent.getLocalPort(), Duration.ofMillis(200)), "did not answer");
    }
  }

  @Test
  void theUsersFolderIsSearchedAtAnyDepthBeforeTheNetwork() throws IOException {
    serve(200, FILE.length, FILE);
    Path deep = Files.createDirectories(folder.resolve("a/b"));
    Files.write(deep.resolve("T-n9-k3.vrp"), FILE);
    Files.writeString(deep.resolve("mine.vrp"), "x");
    assertThat(find("T-n9-k3")).isEqualTo(FILE);
    assertThat(find("mine")).containsExactly('x');
    Files.writeString(deep.resolve("T-n9-k3.vrp"), "edited");
    assertThatThrownBy(() -> find("T-n9-k3")).hasMessageContaining("checksum differs");
    assertThat(requests).hasValue(0);
  }

  @Test
  void filesOfOneNameInSeveralSetsAreToldApart() throws IOException {
    serve(200, FILE.length, FILE);
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    byte[] prized = {'p'};
    byte[] sited = {'s'};
    InstanceFinder finder =
        new InstanceFinder(
            List.of(
                new InstanceFinder.Published("C1", Checksums.of(FILE), url + "/GH/C1.vrp"),
                new InstanceFinder.Published("PC-C1", Checksums.of(prized), url + "/PC/C1.vrp"),
                new InstanceFinder.Published("MD-P1", Checksums.of(FILE), url + "/MD/P1.vrp"),
                new InstanceFinder.Published("SD-P1", Checksums.of(sited), url + "/SD/P1.vrp"),
                new InstanceFinder.Published("SD-P2", Checksums.of(FILE), url + "/SD/P2.vrp")),
            List.of(),
            Optional.of(folder),
            cache,
            Duration.ofSeconds(5),
            Map.of());
    Function<String, byte[]> find = name -> finder.find(name, note -> {}).bytes().orElseThrow();
    assertThatThrownBy(() -> find.apply("P1"))
        .hasMessage("\"P1\" is in several sets. Give one of the names MD-P1, SD-P1.");
    Files.write(folder.resolve("C1.vrp"), prized);
    Files.write(folder.resolve("P1.vrp"), sited);
    assertThat(find.apply("PC-C1")).isEqualTo(prized);
    assertThat(find.apply("SD-P1")).isEqualTo(sited);
    assertThat(requests).hasValue(0);
    for (String downloaded : List.of("C1", "MD-P1", "P2")) {
      assertThat(find.apply(downloaded)).as(downloaded).isEqualTo(FILE);
    }
    assertThat(cache.toFile().list()).containsOnly("C1.vrp", "MD-P1.vrp", "SD-P2.vrp");
  }

  @Test
  void anUnknownNameGetsTheNearest() {
    assertThatThrownBy(() -> find("T-n9-k4"))
        .hasMessageContaining("The nearest names are T-n9-k3.");
  }
}
