package org.netrcd.agent.internal.http;

import java.util.List;
import java.util.Map;

/** A whole HTTP request. */
record Request(String method, String path, Map<String, List<String>> query, String body) {}
