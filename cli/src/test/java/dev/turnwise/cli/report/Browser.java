package dev.turnwise.cli.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium from the PATH, which records each page's console and requests. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;
  private String page = "";

  Browser() {
    ChromeOptions options =
        new ChromeOptions().setBinary(onPath("chromium", "chromium-browser", "google-chrome"));
    options.addArguments(
        "--headless", "--window-size=1280,1000", "--disable-gpu", "--disable-quic");
    options.addArguments(
        "--disable-background-networking", "--disable-component-update", "--disable-sync");
    options.addArguments(
        "--no-first-run", "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build();
    driver = new ChromeDriver(service, options);
    driver.manage().timeouts().implicitlyWait(Duration.ofMinutes(1));
  }

  void open(Path file) {
    page = file.toUri().toString();
    driver.get(page);
  }

  /** Waits for the element. */
  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  Actions gesture() {
    return new Actions(driver);
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** Console messages and requests for anything but the page itself, since the last call. */
  List<String> complaints() throws JsonProcessingException {
    List<String> complaints = new ArrayList<>();
    driver.manage().logs().get("browser").forEach(entry -> complaints.add(entry.getMessage()));
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonNode details = new ObjectMapper().readTree(entry.getMessage()).at("/message/params");
      String url = details.at("/request/url").asText();
      if (details.path("documentURL").asText().equals(page)
          && !url.equals(page)
          && !url.startsWith("data:")) {
        complaints.add("request for " + url);
      }
    }
    return complaints;
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static File onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    names[0] + " is not on the PATH; install chromium and chromium-driver"));
  }
}
