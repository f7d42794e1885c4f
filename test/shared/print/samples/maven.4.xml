<?xml version="1.0" encoding="UTF-8"?>
<!--
    The orchard service.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0
                             http://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <artifactId>orchard-parent</artifactId>
        <relativePath/> <!-- from the repository -->
    </parent>

    <description>
        Counts apples,
        and pears.
    </description>

    <modules>
        <!-- <module>cider</module> -->
    </modules>
    <profiles>
    </profiles>
</project>
