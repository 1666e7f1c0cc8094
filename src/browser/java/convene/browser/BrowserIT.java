package convene.browser;

import static org.assertj.core.api.Assertions.assertThat;

import convene.demo.DemoServer;
import convene.demo.Home;
import convene.demo.Script;
import convene.demo.Table;
import convene.testing.StockServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Runs each scenario's call in Neo4j Browser, and keeps a picture of it in target/screenshots. */
class BrowserIT {
  private static final Duration SETTLING = Duration.ofSeconds(2);

  private static DemoServer server;
  private static ChromeDriver browser;
  private static WebDriverWait wait;

  @BeforeAll
  static void openBrowser() throws IOException {
    int httpPort = Home.probe(0);
    server = DemoServer.listening(StockServer.JAR, httpPort, Home.probe(0));
    Script.scenarios().forEach(file -> Table.of(server.database(), Script.read(file)));
    var options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        // Browser asks for its news and fonts; no name but loopback resolves, so nothing leaves.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE " + Home.HOST,
        "--window-size=1200,800");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    var service = new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver"));
    browser = new ChromeDriver(service.build(), options);
    wait = new WebDriverWait(browser, Duration.ofSeconds(60));
    browser.get(DemoServer.browserAddress(httpPort));
    wait.until(
        page -> page.findElement(By.tagName("body")).getText().contains("working connection"));
  }

  @AfterAll
  static void closeBrowser() throws IOException {
    if (browser != null) {
      browser.quit();
    }
    server.close();
  }

  static List<Path> scenarios() {
    return Script.scenarios();
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theAnswerIsDrawnAsOneGraphWithNamesAsCaptions(Path scenario) throws Exception {
    run(":clear");
    wait.until(page -> page.findElements(By.cssSelector("g.node")).isEmpty());
    run(Script.read(scenario).last().replaceAll("(?m)^//.*\\n", "").replaceAll("\\s+", " "));
    wait.until(page -> page.findElement(By.cssSelector("g.relationship")));
    Thread.sleep(SETTLING.toMillis());
    Path picture = Path.of("target", "screenshots", scenario.getFileName() + ".png");
    Files.createDirectories(picture.getParent());
    Files.write(picture, browser.getScreenshotAs(OutputType.BYTES));

    List<WebElement> nodes = browser.findElements(By.cssSelector("g.node"));
    assertThat(nodes).hasSizeGreaterThan(2);
    for (WebElement node : nodes) {
      Object name = browser.executeScript("return arguments[0].__data__.propertyMap.name", node);
      assertThat(node.getText()).isEqualToIgnoringWhitespace(name.toString());
    }
    assertThat(joinedToTheFirst()).hasSameSizeAs(nodes);
  }

  /** The ids of the drawn nodes that drawn relationships join to the first one. */
  @SuppressWarnings("unchecked")
  private static Set<String> joinedToTheFirst() {
    var links =
        (List<List<String>>)
            browser.executeScript(
                "return [...document.querySelectorAll('g.relationship')]"
                    + ".map(g => [g.__data__.source.id, g.__data__.target.id])");
    var joined = new HashSet<>(links.get(0));
    for (int round = 0; round < links.size(); round++) {
      links.stream()
          .filter(ends -> ends.stream().anyMatch(joined::contains))
          .forEach(joined::addAll);
    }
    return joined;
  }

  /** Pastes, as typing would set off the editor's completion. */
  private static void run(String command) {
    WebElement editor = browser.findElement(By.cssSelector("#monaco-main-editor textarea"));
    browser.executeScript(
        """
        const data = new DataTransfer();
        data.setData('text/plain', arguments[1]);
        arguments[0].focus();
        arguments[0].dispatchEvent(new ClipboardEvent('paste', {clipboardData: data, bubbles: true}));
        """,
        editor,
        command);
    editor.sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(program + " is not on the PATH; install it"));
  }
}
