postMessage((1234.5).toLocaleString("fr-CH"));
