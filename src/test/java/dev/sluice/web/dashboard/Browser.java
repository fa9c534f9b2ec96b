package dev.sluice.web.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Eventually;
import dev.sluice.testing.Outside;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.ListAssert;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The headless Chromium that is on the PATH. With both programs named, Selenium downloads nothing. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser(Path folder) throws IOException {
        File chromedriver = Outside.requireCommand("chromedriver").toFile();
        var options = new ChromeOptions().setBinary(Outside.requireCommand("chromium").toFile())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
                        "--window-size=1400,1200", "--user-data-dir=" + Files.createTempDirectory(folder, "chromium"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(),
                options);
    }

    /** Loads the page anew, even if only the fragment differs. */
    void open(String url) {
        driver.get("about:blank");
        driver.get(url);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand("Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** The start of each visible element whose content is wider than it, or that reaches out of the window. */
    List<String> cutOff() {
        return strings(
                """
                        return [...document.querySelectorAll('body *:not(.chart *, option, textarea)')]
                            .filter(node => node.checkVisibility() && ((node.clientWidth > 0 && node.scrollWidth > node.clientWidth + 1)
                                || node.getBoundingClientRect().right > innerWidth + 1))
                            .map(node => node.outerHTML.slice(0, 120))""");
    }

    String url() {
        return driver.getCurrentUrl();
    }

    void click(String selector) {
        Eventually.holds(() -> assertThat(driver.findElements(By.cssSelector(selector))).as(selector).isNotEmpty());
        driver.findElement(By.cssSelector(selector)).click();
    }

    /** Types wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    List<String> strings(String script, Object... arguments) {
        return ((List<?>) run(script, arguments)).stream().map(String::valueOf).toList();
    }

    /** The text of each visible match, read in one step, as the page changes every second. */
    List<String> texts(String selector) {
        return strings("""
                return [...document.querySelectorAll(arguments[0])].filter(node => node.checkVisibility())
                    .map(node => node.innerText.replace(/\\s+/g, ' ').trim())""", selector);
    }

    void await(String selector, Consumer<ListAssert<String>> check) {
        Eventually.holds(() -> check.accept(assertThat(texts(selector)).as(selector)));
    }

    /** What the console has got since the last call: script errors, failed requests, and breaches of the content policy. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream().map(LogEntry::getMessage).toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
