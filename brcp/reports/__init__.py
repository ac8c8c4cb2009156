"""Results shaped once into documents, and the renderers that write any document."""
