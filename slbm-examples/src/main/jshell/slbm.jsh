import static java.lang.Math.*;
import java.nio.file.*;
import java.time.Duration;
import java.util.*;
import io.github.slbm.*;
import io.github.slbm.api.*;
import io.github.slbm.api.Observer;
import io.github.slbm.lsa.*;
import io.github.slbm.output.*;
