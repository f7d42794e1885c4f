<Project Sdk="Microsoft.NET.Sdk">

  <PropertyGroup Condition=" '$(Configuration)' == 'Release' ">
    <TargetFramework>net8.0</TargetFramework>
    <NoWarn></NoWarn>
  </PropertyGroup>

  <Target Name="Stamp"
          AfterTargets="Build">
    <Exec Command="echo &quot;@(Seed->'%(Filename)')&quot;" />
  </Target>

</Project>
