package qfq.baseline;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Where the REST baselines are. */
@ApplicationPath("rest")
public class Api extends Application {}
